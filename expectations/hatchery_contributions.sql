select
    *,
    least(fish_in_tagged_releases - tagged_fish, fish_with_untagged - fish_in_tagged_releases) as least_added_fish
from hatchery_contributions
