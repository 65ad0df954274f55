select *, clipped_fish - (
  select sum(clipped_fish) from hatchery_origin_by_tag where run_year = years.run_year
) as fish_of_no_tag
from hatchery_origin_escapement as years
