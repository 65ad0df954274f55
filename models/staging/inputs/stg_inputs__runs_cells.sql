with cells as (
    select
        row_id,
        name as heading,
        value as written,
        read_number(value, decimal_mark) as number,
        regexp_replace(lower(trim(name)), '[ _-]+', '_', 'g') as plain
    from {{ input_rows('runs_cells') }}
)

select
    * exclude (plain),
    case
        when regexp_matches(plain, '^age[_.]?\d') then 'age'
        when regexp_matches(plain, '^index(_.+)?_cv$') then 'index_cv'
        when regexp_matches(plain, '^index(_.+)?$') then 'index'
    end as kind,
    try_cast(regexp_extract(plain, '^age[_.]?([1-9])$', 1) as integer) as age,
    regexp_replace(plain, '_cv$', '') as name
from cells
