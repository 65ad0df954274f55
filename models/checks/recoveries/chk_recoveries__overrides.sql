-- The overrides.
with overrides as (
    select
        *,
        coalesce(
            target_file || ', row ' || target_row,
            concat_ws(' ', reporting_agency, run_year, recovery_id)
        ) as target,
        (target_file is not null and target_row is not null)
        or (reporting_agency is not null and run_year is not null and recovery_id is not null)
            as is_complete
    from {{ ref('int_recoveries__overrides') }}
)

select
    'incomplete_override' as check_id,
    source_file,
    source_row,
    json_object() as details
from overrides
where not is_complete

union all
select
    'unmatched_override' as check_id,
    source_file,
    source_row,
    json_object('target', target) as details
from overrides
where is_complete and row_id is null

union all
select
    'ambiguous_override' as check_id,
    source_file,
    source_row,
    json_object('target', target, 'count', count(*)) as details
from overrides
group by overrides_id, source_file, source_row, target
having count(row_id) > 1

union all
select
    'contradicted_override' as check_id,
    source_file,
    source_row,
    json_object('target', target) as details
from overrides
where row_id is not null
qualify
    (action, fishery, expansion) is distinct from first((action, fishery, expansion))
        over (partition by overrides_id, row_id order by override_id)
