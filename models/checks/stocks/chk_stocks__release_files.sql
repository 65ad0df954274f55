-- The release files.
with selected as (
    select * from {{ ref('int_stocks__releases') }}
    where is_selected
)

select distinct
    {{ problem('error', 'contradicted_release', 'source_file', 'source_row') }},
    format(
        'the release {} is given again, with the same submission date but other counts or brood',
        tag_code
    ) as message
from selected
where is_contradicted and is_in_broods

union all
{% set if_needed = "if(count(selected.row_id) filter (selected.is_in_broods is not false) > 0, 'error', 'warning')" %}
select
    {{ problem(if_needed, 'unreadable_release', 'released.source_file', 'released.source_row') }},
    'cannot read ' || released.unreadable_values || '.' || {{ cure_for('released.unreadable_values') }} as message
from {{ ref('int_stocks__release_groups') }} as released
left join selected on released.row_id = selected.row_id
where released.unreadable_values is not null
group by released.source_file, released.source_row, released.unreadable_values

union all
select distinct
    {{ problem('warning', 'missing_column', 'source_file', 'null') }},
    'there is no column of untagged fish, so every fish released counts as tagged' as message
from {{ ref('stg_rmis__releases') }}
where lacks_untagged_counts

union all
select
    {{ problem('warning', 'troubled_release', 'source_file', 'min(source_row)') }},
    format(
        'stock {}: study_integrity marks {} as {}',
        stock,
        string_agg(tag_code, ', ' order by tag_code),
        if(integrity = 'D', 'destroyed, so not released', 'having a serious problem. Read the comments: it counts')
    ) as message
from selected
where scenario = 'baseline' and is_in_broods and integrity in ('D', 'W')
group by source_file, stock, integrity
