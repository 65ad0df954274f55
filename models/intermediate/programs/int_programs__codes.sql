with selections as (
    select
        row_id,
        list(role) as roles,
        min(label) filter (where role = 'group') as group_name
    from {{ ref('int_programs__selections') }}
    group by row_id
),

selected as (
    select
        releases.*,
        selections.group_name,
        releases.brood_year between settings.first_brood and settings.last_brood
        and not coalesce(list_contains(selections.roles, 'exclude'), false)
        and (
            coalesce(list_contains(selections.roles, 'releases'), false)
            or not list_contains([x['role'] for x in settings.selectors], 'releases') -- noqa: RF02
        ) as is_selected,
        settings.is_by_tag_code,
        settings.is_simulated
    from {{ ref('int_programs__releases') }} as releases
    cross join {{ ref('stg_study__programs') }} as settings
    left join selections on releases.row_id = selections.row_id
    where releases.mark != 'untagged' and releases.unreadable_values is null
)

select
    * exclude (run_in_identifier, is_by_tag_code, is_selected),
    -- It is made of the release's own values alone, so that it stays the same when other data are added.
    case
        when not is_selected then null
        when group_name is not null then group_name
        when is_by_tag_code then tag_code
        else replace(concat_ws(
            '.',
            lower(species_name),
            source,
            run_in_identifier,
            stage,
            release_basin,
            if(placement = 'marine', 'marine', null),
            mark
        ), ' ', '_')
    end as program,
    program = tag_code as is_single_code
from selected
