with goal as (
    select * from {{ ref('stg_study__goal') }}
),

counts as (
    select distinct
        year,
        component_key,
        fish
    from {{ ref('stg_inputs__escapement') }}
    where fish >= 0
),

parts as (
    select
        unnest(total_components) as component,
        len(total_components) as parts_needed
    from goal
),

hatcheries as (
    select unnest(hatchery_goals, recursive := true) from goal
),

totals as (
    select
        counts.year,
        sum(counts.fish order by counts.component_key) as total
    from counts
    inner join parts on counts.component_key = {{ name_key('parts.component') }}
    group by counts.year
    having count(*) = max(parts.parts_needed)
),

hatchery_results as (
    select
        counts.year,
        list(hatcheries.component) as counted,
        bool_and(counts.fish >= hatcheries.goal) as meets_hatchery_goals
    from counts
    inner join hatcheries on counts.component_key = {{ name_key('hatcheries.component') }}
    group by counts.year
),

fitted as (
    select
        series.series,
        counts.year,
        counts.fish
    from {{ ref('stg_study__production') }} as series
    inner join counts on counts.component_key = {{ name_key('series.component') }}
    where
        not series.is_evaluated_on_broods
        or (series.series, counts.year) in (
            select (broods.series, broods.brood_year) from {{ ref('int_goals__broods') }} as broods
            where not broods.is_incomplete
        )
    union all by name
    select unnest(range(hatchery_years[1], hatchery_years[2] + 1))::integer as year
    from goal
    where len(hatchery_goals) > 0
    union all by name
    select hatchery_results.year
    from hatchery_results
    inner join goal on goal.hatchery_years is null
)

select
    fitted.series,
    fitted.year,
    fitted.fish,
    totals.total,
    hatchery_results.meets_hatchery_goals,
    (
        select list(hatcheries.component order by hatcheries.component) from hatcheries
        where not coalesce(list_contains(hatchery_results.counted, hatcheries.component), false)
    ) as uncounted_hatcheries
from fitted
left join totals on fitted.year = totals.year
left join hatchery_results on fitted.year = hatchery_results.year
