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
    {{ problem('incomplete_override', 'source_file', 'source_row') }},
    format({{ message('incomplete_override') }}) as message
from overrides
where not is_complete

union all
select
    {{ problem('unmatched_override', 'source_file', 'source_row') }},
    format({{ message('unmatched_override', 'target') }}, target) as message
from overrides
where is_complete and row_id is null

union all
select
    {{ problem('ambiguous_override', 'source_file', 'source_row') }},
    format({{ message('ambiguous_override', 'target', 'count') }}, target, count(*)) as message
from overrides
group by overrides_id, source_file, source_row, target
having count(row_id) > 1

union all
select
    {{ problem('contradicted_override', 'source_file', 'source_row') }},
    format({{ message('contradicted_override', 'target') }}, target) as message
from overrides
where row_id is not null
qualify
    (action, fishery, expansion) is distinct from first((action, fishery, expansion))
        over (partition by overrides_id, row_id order by override_id)
