select *, ocean_abundance - ocean_harvest - river_run as other_fish from age_totals
