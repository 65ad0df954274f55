with rates as (
    {% for measure, model in [('impact_rate', 'ages'), ('spawner_reduction_rate', 'estimates')] %}
        select
            stock,
            scenario,
            brood_year,
            status,
            '{{ measure }}' as measure,
            {{ 'age' if loop.first else 'null' }} as rate_age,
            {{ measure }} as rate,
            landed_only_rate
        from {{ ref('int_cohorts__' ~ model) }}
        {{ 'union all' if loop.first }}
    {% endfor %}
)

select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    rates.measure,
    rates.rate_age as age,
    rates.status,
    rates.rate,
    rates.landed_only_rate,
    round(1 - rates.landed_only_rate / nullif(rates.rate, 0), 12) + 0 as nonlanded_share,
    broods.is_simulated,
    {{ quality_at_age('broods', 'rates.rate_age') }} as quality
from {{ ref('int_quality__broods') }} as broods
inner join rates on {{ same_cohort('broods', 'rates') }}
order by broods.cohort_id, rates.measure, rates.rate_age
