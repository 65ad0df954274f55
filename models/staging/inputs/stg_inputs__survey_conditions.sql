with years as (
    select * from {{ input_rows('survey_conditions') }}
    qualify row_number() over (partition by input_id, read_year(year) order by row_id) = 1
),

cells as (
    select
        *,
        regexp_extract(value, '^([-+]?[\d.,]*\d) ?([^\d.,/:-][^\d]{0,9})$', ['amount', 'unit']) as parts,
        nullif(parts['amount'], '') as amount,
        nullif(lower(trim(parts['unit'])), '') as unit
    from {{ input_rows('survey_conditions_cells') }}
)

select
    settings.name as series,
    {{ setting('simulated', 'boolean') }} as is_simulated,
    years.source_file,
    years.source_row,
    read_year(years.year) as run_year,
    coalesce(
        read_number(years.observed_share, years.decimal_mark),
        read_number(years.carcasses, years.decimal_mark) / nullif(read_number(years.run_size, years.decimal_mark), 0)
    ) as observed_share,
    cells.name as condition,
    cells.value as written,
    -- A value such as 8.2 ft is read if its whole column has that unit.
    read_number(
        if(count(distinct cells.unit) over of_condition = 1, coalesce(cells.amount, cells.value), cells.value),
        cells.decimal_mark
    ) as value,
    cells.unit is not null as has_unit
from {{ source('raw', 'settings') }} as settings
inner join years on {{ setting('path', 'varchar') }} = years.input_id
left join cells on years.row_id = cells.row_id
where settings.section = 'survey_conditions'
window of_condition as (partition by settings.name, cells.name)
