with surveys as (
    select
        series,
        year,
        sqrt({{ exact_sum('(fish * log_error) ** 2') }}) / nullif({{ exact_sum('fish') }}, 0) as cv
    from {{ ref('int_natural__counts') }}
    where not is_broodstock
    group by series, year
)

select
    broods.series,
    broods.brood_year,
    broods.spawners,
    broods.recruits,
    broods.covariates,
    greatest(series.spawner_cv, surveys.cv) as spawner_cv,
    -- An interval that reaches 0 is taken to be as wide as the series' widest.
    coalesce(broods.recruit_cv, max(broods.recruit_cv) over (partition by broods.series), 0) as recruit_cv
from {{ ref('int_goals__broods') }} as broods
inner join {{ ref('stg_study__production') }} as series on broods.series = series.series
left join surveys on series.natural_origin = surveys.series and broods.brood_year = surveys.year
where series.spawner_cv is not null and not broods.is_incomplete
