select *, 1 - sum(share) over (partition by series, run_year, origin, sex) as missing_share from carcass_ages
