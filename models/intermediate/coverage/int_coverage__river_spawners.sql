select
    source_id,
    part_id
from {{ ref('int_coverage__recoveries') }}
where list_contains({{ escapement_places() }}, place)
group by source_id, part_id
having
    bool_and(place = 'spawning_grounds')
    and count(distinct location_code) <= {{ threshold('hatchery_returns_absent', 'sites_up_to') }}
    and sum(tags) >= {{ threshold('hatchery_returns_absent', 'tags_from') }}
    and not exists (select 1 from {{ ref('stg_rmis__locations') }})
