select
    series.series,
    runs.year,
    runs.age,
    runs.fish
from {{ ref('stg_study__natural_series') }} as series
inner join {{ ref('stg_inputs__river_runs') }} as runs on series.river_runs_id = runs.input_id
where runs.fish is not null and list_contains(series.ages, runs.age)
