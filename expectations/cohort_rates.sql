select rates.*,
  if(borrowed_impacts is null and strata.total is not null, coalesce(impact_rate, 0) - coalesce(strata.total, 0), 0) as rate_not_in_a_fishery,
  (ocean_abundance > 0 and impact_rate is null)::integer as lacks_rate
from cohort_rates as rates
left join (
  select stock, scenario, brood_year, age, sum(impact_rate) as total from fishery_rates group by all
) as strata using (stock, scenario, brood_year, age)
