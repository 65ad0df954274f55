select location_code, fishery, max(share) as largest_share, min(fish / tagged_fish) as least_fish_per_tagged_fish
from site_composition group by all
