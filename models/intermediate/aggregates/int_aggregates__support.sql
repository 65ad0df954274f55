-- What an aggregate's goals are based on, whatever their method.
with years as (
    select
        aggregate,
        (count(*) filter (where is_used))::integer as years,
        (count(*) filter (where is_chosen and not is_used))::integer as years_omitted,
        (count(*) filter (where is_used and is_success))::integer as successes,
        min(year) filter (where is_used) as first_year,
        -- Years before every survey began do not bias a fit. Later gaps may be the poor years of a unit.
        list(year) filter (where is_chosen and not is_used) as omitted,
        [x for x in omitted if x > first_year] as gaps,
        list(year) filter (where is_used and has_zero) as zero_years,
        min(total) filter (where is_used) as lowest_total,
        max(total) filter (where is_used) as highest_total,
        median(total / nullif(list_sum(counts), 0)) filter (where is_complete) as total_ratio
    from {{ ref('int_aggregates__years') }}
    group by aggregate
),

units as (
    select
        units.aggregate,
        count(*) as units,
        sum(benchmarks.lower_benchmark order by units.unit) as benchmark_sum,
        {% for name, condition in {
            'without_benchmark': "benchmarks.lower_benchmark is null and units.source != 'components'",
            'of_components': "units.source = 'components'",
            'doubtful_benchmarks': "benchmarks.quality = 'doubtful'",
            'doubtful_curves': 'curves.reason is not null',
        }.items() %}
            nullif({{ listing('if(' ~ condition ~ ', units.unit, null)') }}, '') as {{ name }},
        {% endfor %}
        bool_or(units.age_variation is null and len(units.ages) > 1) as lacks_age_variation,
        bool_or(units.is_simulated) as is_simulated
    from {{ ref('stg_study__units') }} as units
    inner join {{ ref('unit_benchmarks') }} as benchmarks
        on units.aggregate = benchmarks.aggregate and units.unit = benchmarks.unit
    left join {{ ref('int_aggregates__curves') }} as curves
        on units.aggregate = curves.aggregate and units.unit = curves.unit
    group by units.aggregate
)

select
    units.*,
    years.* exclude (aggregate, omitted), -- noqa: RF02
    aggregates.study_file,
    abs(years.total_ratio - 1) <= {{ threshold('no_aggregate_goal.other_total', 'difference_above') }}
    or len(aggregates.total_components) = 0 as is_sum_of_units,
    aggregates.rates is not null
    and (units.lacks_age_variation or (aggregates.rate_cv is null and list_max(aggregates.rates) > 0))
        as lacks_variation
from units
inner join {{ ref('stg_study__aggregates') }} as aggregates on units.aggregate = aggregates.aggregate
left join years on units.aggregate = years.aggregate
