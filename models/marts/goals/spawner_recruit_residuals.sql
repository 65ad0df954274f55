with curves as (
    select
        series,
        model,
        is_simulated,
        unnest(residuals, recursive := true)
    from {{ ref('int_goals__curves') }}
)

select
    curves.series,
    curves.model,
    curves.brood_year,
    broods.spawners,
    broods.recruits,
    broods.recruits / exp(curves.residual) as fitted_recruits,
    curves.residual,
    curves.is_simulated,
    if(
        list_contains(graded.moved_curves, curves.model), 'doubtful', {{ worst_of('graded.quality', 'broods.quality') }}
    ) as quality
from curves
inner join {{ ref('int_goals__broods') }} as broods
    on curves.series = broods.series and curves.brood_year = broods.brood_year
inner join {{ ref('int_goals__quality') }} as graded on curves.series = graded.series
order by all
