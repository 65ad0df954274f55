with fitted as (
    select
        series,
        max(brood_year) as last_brood,
        median(spawners) as usual_spawners
    from {{ ref('int_goals__brood_counts') }}
    group by series
),

cells as (
    select
        row_id,
        list(name order by name) as names,
        list(value order by name) as numbers
    from {{ ref('stg_inputs__spawner_recruit_cells') }}
    group by row_id
),

counted as (
    select
        series.series,
        counts.brood_year as year,
        counts.spawners,
        [cells.numbers[list_position(cells.names, x)] for x in series.covariates] as covariates, -- noqa: RF02
        counts.source_file,
        counts.source_row
    from {{ ref('stg_study__production') }} as series
    inner join {{ ref('stg_inputs__spawner_recruit') }} as counts on series.input_id = counts.input_id
    left join cells on counts.row_id = cells.row_id
    {% if has_section('natural_origin') %}
        union all by name
        select
            series.series,
            parents.year,
            parents.fish as spawners
        from {{ ref('stg_study__production') }} as series
        inner join {{ ref('int_natural__parents') }} as parents on series.natural_origin = parents.series
        where parents.missing_share < {{ threshold('parent_site_missing.unknown', 'missing_share_from') }}
    {% endif %}
)

select
    counted.series,
    counted.year,
    counted.spawners,
    fitted.usual_spawners,
    any_value(counted.covariates) as covariates,
    min(counted.source_file) as source_file,
    min(counted.source_row) as source_row
from counted
inner join fitted on counted.series = fitted.series and counted.year > fitted.last_brood
where counted.spawners is not null
group by counted.series, counted.year, counted.spawners, fitted.usual_spawners
