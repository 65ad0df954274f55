select
    *,
    (
        (hatchery_share > 1 and quality = 'sound')
        or (hatchery_share_with_untagged > 1 and quality_with_untagged = 'sound')
    )::integer as is_above_one_and_sound,
    hatchery_share_with_untagged - hatchery_share as added_share
from hatchery_shares
