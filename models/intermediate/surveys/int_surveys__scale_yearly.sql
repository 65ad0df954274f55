with settings as (
    select * from {{ ref('int_surveys__scale_settings') }}
),

stacked as (
    select
        settings.series,
        'escapement' as quantity,
        counts.year,
        counts.spawners as value
    from settings
    inner join {{ ref('stg_inputs__spawner_counts') }} as counts on settings.escapement_id = counts.input_id
    union all
    select
        settings.series,
        'impact_rate' as quantity,
        rates.brood_year as year,
        rates.impact_rate as value
    from settings
    inner join {{ ref('cohort_rates') }} as rates
        on settings.rate_stock = rates.stock and settings.rate_scenario = rates.scenario and rates.age = 4
    union all
    select
        settings.series,
        'impact_rate' as quantity,
        outside.brood_year as year,
        outside.value
    from settings
    inner join {{ ref('stg_inputs__outside_series') }} as outside on settings.rate_series = outside.series
    union all
    select
        series,
        'impact_rate' as quantity,
        unnest(range(1890, 2101)) as year,
        stated_rate as value
    from settings
)

select * from stacked
where value is not null
