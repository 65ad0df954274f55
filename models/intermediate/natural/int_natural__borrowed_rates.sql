-- An age's recruits are its spawners over their survival of fishing. So an error in one age's ocean rate is the same
-- relative error in the recruits of that age and older, and an error in its river rate affects that age alone.
with estimates as (
    select
        series,
        unnest(ages, recursive := true)
    from {{ ref('int_natural__estimates') }}
),

ages as (
    select
        estimates.series,
        estimates.brood_year,
        estimates.age,
        estimates.spawners,
        estimates.unfished_run,
        series.stock,
        series.scenario,
        series.pools_ages,
        series.river_runs_id is not null as has_river_runs,
        series.ages
    from estimates
    inner join {{ ref('stg_study__natural_series') }} as series on estimates.series = series.series
    where estimates.sex = 'both'
),

-- Pooled donors give a year's rate in proportion to their abundance.
donors as (
    select
        ages.series,
        ages.brood_year,
        ages.age,
        donors.brood_year as donor,
        donors.is_unsized,
        donors.ocean_error,
        donors.ocean_gap_error,
        donors.age as donor_age,
        ages.pools_ages,
        donors.is_doubtful_age or (ages.pools_ages and donors.is_doubtful_brood) as is_doubtful,
        if(
            ages.pools_ages,
            coalesce(donors.ocean_abundance / nullif({{ exact_sum('donors.ocean_abundance', over='pool') }}, 0), 1),
            1
        ) as weight
    from ages
    inner join {{ ref('int_natural__donor_errors') }} as donors
        on
            {{ same_scenario('ages', 'donors') }}
            and if(
                ages.pools_ages,
                ages.age > 2 and donors.age between 3 and ages.ages[-1]
                and ages.brood_year + ages.age = donors.brood_year + donors.age,
                ages.brood_year = donors.brood_year
                and (ages.age = donors.age or (ages.age = ages.ages[1] and ages.age > donors.age))
            )
    window pool as (partition by ages.series, ages.brood_year, ages.age)
),

ocean as (
    select
        series,
        brood_year,
        age,
        {{ exact_sum('weight * ocean_error') }} as error,
        {{ exact_sum('weight * ocean_gap_error') }} as gap_error,
        {{ exact_sum('if(is_unsized, weight, 0)') }} as unsized_error,
        bool_or((pools_ages or donor_age = age) and weight = 1) as is_only_donor,
        list(donor order by donor) as donors
    from donors
    where is_doubtful
    group by all
),

-- The spawners that a tagged brood lacks were not taken out of the counts, and pass for natural fish.
-- Too few to put that brood in doubt can still be many beside the natural ones.
river as (
    select
        ages.series,
        ages.brood_year,
        ages.age,
        if(own.is_doubtful_age and not ages.pools_ages, own.river_error, 0)
        + coalesce(
            -- A stated run has the river catch too.
            (own.missing_spawners + if(ages.has_river_runs, own.missing_river_harvest, 0))
            * releases.fish_per_counted / nullif(ages.spawners, 0),
            0
        ) as error
    from ages
    inner join {{ ref('int_natural__donor_errors') }} as own on {{ same_cohort('ages', 'own') }} and ages.age = own.age
    left join {{ ref('int_natural__releases') }} as releases
        on ages.series = releases.series and ages.brood_year = releases.brood_year
)

select
    ages.series,
    ages.brood_year,
    ages.age,
    ages.unfished_run,
    least(coalesce({{ exact_sum('ocean.error', over='to_age') }}, 0) + coalesce(river.error, 0), 1) as run_error,
    least(coalesce({{ exact_sum('ocean.gap_error', over='to_age') }}, 0) + coalesce(river.error, 0), 1) as gap_error,
    least(coalesce({{ exact_sum('ocean.unsized_error', over='to_age') }}, 0), 1) as unsized_error,
    coalesce(ocean.is_only_donor, false) as has_doubtful_rate,
    list_concat(ocean.donors, if(river.error > 0, [ages.brood_year], [])) as donors
from ages
{% for name in ['ocean', 'river'] %}
    left join {{ name }}
        on ages.series = {{ name }}.series and ages.brood_year = {{ name }}.brood_year and ages.age = {{ name }}.age
{% endfor %}
window to_age as (partition by ages.series, ages.brood_year order by ages.age)
