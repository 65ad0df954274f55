select
    series.series,
    runs.* exclude (input_id) -- noqa: RF02
from {{ ref('stg_study__production') }} as series
inner join {{ ref('stg_inputs__runs') }} as runs on series.runs_id = runs.input_id
