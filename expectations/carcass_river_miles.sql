select *, 1 - max(cumulative_share) over (partition by series, run_year, origin) as missing_share from carcass_river_miles
