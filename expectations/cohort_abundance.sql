select *,
  -- Fish balance. After its last month, only a projected brood has fish at sea.
  (
    ocean_abundance - impacts - natural_deaths - river_run - coalesce(
      lead(ocean_abundance) over (partition by stock, scenario, brood_year order by year, month),
      if(status = 'complete', 0, greatest(ocean_abundance - impacts - natural_deaths - river_run, 0))
    )
  ) / greatest(ocean_abundance, 1) as fish_imbalance,
  least(ocean_abundance, impacts, natural_deaths, river_run) as smallest_count
from cohort_abundance
