-- The key `sensitivity` makes scenarios whose names say what they vary.
with varied as (
    select
        name as stock,
        scenario,
        regexp_extract(scenario, '^sensitivity: (\w+) (low|high)$', 1) as assumption,
        regexp_extract(scenario, '\w+$') as level,
        json_extract_string(settings, '/' || assumption) as value
    from {{ ref('stg_study__settings') }}
    where section = 'stocks' and assumption != ''
),

rates as (
    {% for measure in ['spawner_reduction_rate', 'early_life_survival', 'impact_rate', 'maturation_rate'] %}
        select
            stock,
            scenario,
            brood_year,
            '{{ measure }}' as measure,
            {{ 'age' if loop.index > 2 else 'null::integer' }} as rate_age,
            {{ measure }} as rate,
            is_simulated,
            quality
        from {{ ref('cohort_rates' if loop.index > 2 else 'brood_summary') }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    varied.stock,
    varied.assumption,
    varied.level,
    varied.value,
    baseline.brood_year,
    baseline.measure,
    baseline.rate_age as age,
    baseline.rate as baseline_rate,
    changed.rate,
    changed.rate - baseline.rate as change,
    baseline.is_simulated,
    {{ worst_of('baseline.quality', "if(changed.quality = 'sound', null, 'doubtful')") }} as quality
from varied
inner join rates as baseline on varied.stock = baseline.stock and baseline.scenario = 'baseline'
left join rates as changed
    on
        {{ same_scenario('varied', 'changed') }}
        and baseline.brood_year = changed.brood_year
        and baseline.measure = changed.measure
        and baseline.rate_age is not distinct from changed.rate_age
where baseline.rate is not null
order by all
