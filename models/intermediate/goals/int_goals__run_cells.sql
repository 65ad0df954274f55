select
    years.series,
    years.year,
    years.source_file,
    years.source_row,
    cells.* exclude (row_id), -- noqa: RF02
    errors.number as cv
from {{ ref('int_goals__run_years') }} as years
inner join {{ ref('stg_inputs__runs_cells') }} as cells on years.row_id = cells.row_id and cells.kind is not null
left join {{ ref('stg_inputs__runs_cells') }} as errors
    on cells.row_id = errors.row_id and cells.name = errors.name and errors.kind = 'index_cv'
