-- Hatchery fish that are taken to spawn in the river alone.
with declared as (
    select source_id from {{ ref('int_coverage__statements') }}
    where place = 'own_hatchery' and statement = 'declared'
)

select distinct
    'hatchery_returns_absent' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('hatchery', releases.origin_name) as details
from {{ ref('int_coverage__codes') }} as codes
inner join {{ ref('int_coverage__releases') }} as releases on codes.tag_code = releases.tag_code
semi join {{ ref('int_coverage__river_spawners') }} as in_river on codes.part_id = in_river.part_id
anti join declared on codes.source_id = declared.source_id
cross join {{ ref('stg_study__run') }} as run
where releases.is_from_hatchery and codes.source_type != 'family'
