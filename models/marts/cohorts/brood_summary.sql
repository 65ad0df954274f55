with estimates as (
    select * from {{ ref('int_cohorts__estimates') }}
),

totals as (
    select
        stock,
        scenario,
        brood_year,
        {% for column in ['impacts', 'river_harvest', 'spawners', 'outside_spawners'] %}
            sum({{ column }} order by age) as {{ column }},
        {% endfor %}
        sum(tags)::integer as tags
    from {{ ref('cohort_rates') }}
    group by all
)

select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    estimates.status,
    broods.released,
    totals.tags,
    totals.impacts as ocean_impacts,
    totals.river_harvest,
    totals.spawners,
    {% for end in ['', '_lower', '_upper'] %}
        if(
            estimates.recruits <= broods.released and estimates.recruits{{ end }} is not null,
            least(estimates.recruits{{ end }} / broods.released, 1),
            null
        ) as early_life_survival{{ end }},
    {% endfor %}
    {{ with_interval('spawner_reduction_rate') }},
    {{ with_interval('adult_ocean_reduction_rate') }},
    broods.is_simulated,
    broods.quality,
    {{ with_interval('lifetime_reduction_rate') }},
    {% for end in ['', '_lower', '_upper'] %}
        {% set name = 'unclipped_reduction_rate' ~ end %}
        if(unclipped.quality = 'unusable', null, estimates.{{ name }}) as {{ name }},
    {% endfor %}
    totals.outside_spawners,
    broods.counts_nonlanded_deaths,
    if(estimates.status = 'too_recent', null, effects.survival_effect) as early_life_survival_gap_effect,
    if(estimates.status = 'too_recent', null, effects.rate_effect) as spawner_reduction_rate_gap_effect,
    effects.missing_share,
    {{ worst_of('broods.quality', 'unclipped.quality') }} as unclipped_quality,
    unclipped.reason as unclipped_reason
from {{ ref('int_quality__broods') }} as broods
inner join estimates on {{ same_cohort('broods', 'estimates') }}
inner join totals on {{ same_cohort('broods', 'totals') }}
left join {{ ref('int_coverage__effects') }} as effects on broods.cohort_id = effects.cohort_id
{{ join_unclipped_doubts('broods', 'brood') }}
order by broods.cohort_id
