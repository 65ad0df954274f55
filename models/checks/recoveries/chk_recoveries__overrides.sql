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
    {{ problem('error', 'incomplete_override', 'source_file', 'source_row') }},
    'an override needs reporting_agency, run_year and recovery_id, or file and row' as message
from overrides
where not is_complete

union all
select
    {{ problem('warning', 'unmatched_override', 'source_file', 'source_row') }},
    format('the override of {} matches no recovery', target) as message
from overrides
where is_complete and row_id is null

union all
select
    {{ problem('error', 'ambiguous_override', 'source_file', 'source_row') }},
    format(
        'the override of {} matches {} different fish. Add tag_code, or name the file and row.',
        target, count(*)
    ) as message
from overrides
group by overrides_id, source_file, source_row, target
having count(row_id) > 1

union all
select
    {{ problem('error', 'contradicted_override', 'source_file', 'source_row') }},
    format('an earlier override treats {} otherwise', target) as message
from overrides
where row_id is not null
qualify
    (action, fishery, expansion) is distinct from first((action, fishery, expansion))
        over (partition by overrides_id, row_id order by override_id)
