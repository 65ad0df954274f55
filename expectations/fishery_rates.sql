select *,
  (harvest + release_deaths + dropoff_deaths) / impacts - 1 as deaths_unexplained,
  contacts / harvest as contacts_per_harvest,
  (area not in (select area from dim_areas))::integer as is_unknown_area
from fishery_rates
