select
    *,
    count(distinct row(brood_year, tagged_and_clipped, all_fish))
        over (partition by tag_code, submitted)
    > 1 and tag_code is not null as is_contradicted
from {{ ref('stg_rmis__releases') }}
qualify
    tag_code is null
    or row_number() over (partition by tag_code order by submitted desc nulls last, row_id asc) = 1
