with years as (
    select * from {{ input_rows('survey_conditions') }}
    qualify row_number() over (partition by input_id, read_year(year) order by row_id) = 1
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
    read_number(cells.value, cells.decimal_mark) as value
from {{ source('raw', 'settings') }} as settings
inner join years on {{ setting('path', 'varchar') }} = years.input_id
left join {{ input_rows('survey_conditions_cells') }} as cells on years.row_id = cells.row_id
where settings.section = 'survey_conditions'
