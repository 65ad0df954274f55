-- The release files.
with selected as (
    select * from {{ ref('int_stocks__releases') }}
    where is_selected
)

select distinct
    'contradicted_release' as check_id,
    source_file,
    source_row,
    json_object('tag_code', tag_code) as details
from selected
where is_contradicted and is_in_broods

union all
select distinct
    'repeated_release' as check_id,
    source_file,
    source_row,
    json_object('tag_code', tag_code) as details
from selected
where is_repeated and is_in_broods and not is_contradicted

union all
select
    if(
        count(selected.row_id) filter (selected.is_in_broods is not false) > 0,
        'unreadable_release',
        'unreadable_release.unused'
    ) as check_id,
    released.source_file,
    released.source_row,
    json_object('values', released.unreadable_values, 'cell', first_quoted(released.unreadable_values)) as details
from {{ ref('int_stocks__release_groups') }} as released
left join selected on released.row_id = selected.row_id
where released.unreadable_values is not null
group by released.source_file, released.source_row, released.unreadable_values

union all
select distinct
    'missing_column.releases' as check_id,
    source_file,
    null as source_row,
    json_object() as details
from {{ ref('stg_rmis__releases') }}
where lacks_untagged_counts

union all
select
    if(integrity = 'D', 'troubled_release.destroyed', 'troubled_release') as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('stock', stock, 'tag_codes', string_agg(tag_code, ', ' order by tag_code)) as details
from selected
where scenario = 'baseline' and is_in_broods and integrity in ('D', 'W')
group by source_file, stock, integrity

union all
select
    'reused_tag_code' as check_id,
    source_file,
    source_row,
    json_object('tag_code', tag_code) as details
from selected
where scenario = 'baseline' and is_in_broods and is_reused
