-- The release files.
with selected as (
    select * from {{ ref('int_stocks__releases') }}
    where is_selected
)

select distinct
    {{ problem('contradicted_release', 'source_file', 'source_row') }},
    format({{ message('contradicted_release', 'tag_code') }}, tag_code) as message
from selected
where is_contradicted and is_in_broods

union all
select distinct
    {{ problem('repeated_release', 'source_file', 'source_row') }},
    format({{ message('repeated_release', 'tag_code') }}, tag_code) as message
from selected
where is_repeated and is_in_broods and not is_contradicted

union all
{% set if_needed = "if(count(selected.row_id) filter (selected.is_in_broods is not false) > 0, 'error', 'warning')" %}
select
    {{ problem('unreadable_release', 'released.source_file', 'released.source_row', severity=if_needed) }},
    format(
        {{ message('unreadable_release', 'values', 'advice') }},
        released.unreadable_values,
        {{ advice_for('released.unreadable_values') }}
    ) as message
from {{ ref('int_stocks__release_groups') }} as released
left join selected on released.row_id = selected.row_id
where released.unreadable_values is not null
group by released.source_file, released.source_row, released.unreadable_values

union all
select distinct
    {{ problem('missing_column.releases', 'source_file', 'null') }},
    format({{ message('missing_column.releases') }}) as message
from {{ ref('stg_rmis__releases') }}
where lacks_untagged_counts

union all
select
    {{ problem('troubled_release', 'source_file', 'min(source_row)') }},
    format(
        if(
            integrity = 'D',
            {{ message('troubled_release.destroyed', 'stock', 'tag_codes') }},
            {{ message('troubled_release', 'stock', 'tag_codes') }}
        ),
        stock,
        string_agg(tag_code, ', ' order by tag_code)
    ) as message
from selected
where scenario = 'baseline' and is_in_broods and integrity in ('D', 'W')
group by source_file, stock, integrity
