-- A caution about a count changes all ages alike. One about ages or hatchery fish may fall on a single age.
with estimates as (
    select
        series,
        unnest(ages, recursive := true)
    from {{ ref('int_natural__estimates') }}
),

errors as (
    select
        estimates.series,
        estimates.brood_year,
        estimates.age,
        estimates.spawners,
        estimates.unfished_run,
        estimates.maturation_rate,
        least(coalesce({{ exact_sum('cautions.share') }}, 0), 1) as share_of_run,
        coalesce({{ exact_sum('if(cautions.is_left_out, cautions.share, 0)') }}, 0) as left_out,
        coalesce({{ exact_sum(
            'if(coalesce(list_contains(cautions.ages, estimates.age), true),'
            ~ ' cautions.fish_at_risk, cautions.share_at_risk * estimates.spawners)'
        ) }}, 0) as spawner_error
    from estimates
    left join {{ ref('int_natural__site_cautions') }} as cautions
        on estimates.series = cautions.series and estimates.brood_year + estimates.age = cautions.year
    where estimates.sex = 'both'
    group by all
)

select
    *,
    spawner_error * coalesce(unfished_run / nullif(spawners, 0), 1) as recruit_error,
    coalesce(
        {{ exact_sum('recruit_error', over='from_age') }} / nullif({{ exact_sum('unfished_run', over='from_age') }}, 0),
        (spawner_error > 0)::integer
    ) as later_error
from errors
window from_age as (partition by series, brood_year order by age desc)
