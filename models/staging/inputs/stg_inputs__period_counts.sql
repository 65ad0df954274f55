with cells as (
    select * from {{ input_rows('histories_cells') }}
    union all
    select * from {{ input_rows('chops_cells') }}
),

typed as (
    select
        *,
        read_integer(value, decimal_mark) as code
    from cells
)

select
    input_kind,
    input_id,
    row_id,
    source_file,
    source_row,
    list(code order by position) as codes,
    arg_min({ 'heading': name, 'value': coalesce(value, '') }, position) filter (
        where (code between 0 and if(input_kind = 'histories', 2, 1e9)) is not true
    ) as bad_cell
from typed
group by all
