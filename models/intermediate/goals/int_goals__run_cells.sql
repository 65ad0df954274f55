-- One value for each year and column, from whichever file has it. Ages in long form are added up.
with given as (
    select
        series.series,
        cells.* exclude (input_id) -- noqa: RF02
    from {{ ref('stg_study__production') }} as series
    inner join {{ ref('stg_inputs__runs') }} as cells on series.runs_id = cells.input_id
    where cells.kind != 'covariate' or list_contains(series.covariates, cells.name)
),

joined as (
    select
        series,
        year,
        kind,
        name,
        age,
        {% for column in ['source_file', 'source_row', 'written'] %}
            arg_min({{ column }}, (written is null, number is not null, row_id)) as {{ column }},
        {% endfor %}
        case
            when count(number) < count(written) then null
            when bool_and(is_long) and min(number) >= 0 then {{ exact_sum('number') }}
            else min(number)
        end as value,
        count(distinct number) > 1 and not bool_and(is_long) as is_contradicted,
        count_if(is_long and not sums_rows) > 1 as is_added
    from given
    group by series, year, kind, name, age
)

select
    joined.* exclude (value), -- noqa: RF02
    joined.value as number,
    errors.value as cv
from joined
left join joined as errors
    on
        joined.series = errors.series and joined.year = errors.year and errors.kind = 'index_cv'
        and joined.name || '_cv' = errors.name
