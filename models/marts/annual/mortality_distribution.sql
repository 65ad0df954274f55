with counted as (
    select
        stock,
        scenario,
        year,
        fishery_group,
        {% for column in ['landed', 'deaths'] %}
            sum({{ column }} order by age, is_terminal) as {{ column }},
        {% endfor %}
        sum(tags)::integer as tags
    from {{ ref('fishery_mortalities') }}
    group by all
)

select
    years.stock,
    years.scenario,
    years.year,
    coalesce(named.fishery_group, 'escapement') as fishery_group,
    coalesce(named.region, 'escapement') as region,
    {{ with_interval('share') }},
    estimates.unclipped_share,
    estimates.adult_equivalents,
    counted.tags,
    counted.landed,
    counted.deaths,
    years.counts_nonlanded_deaths,
    years.is_simulated,
    years.quality,
    {{ worst_of('years.quality', 'unclipped.quality') }} as unclipped_quality
from {{ ref('int_quality__calendar_years') }} as years
inner join {{ ref('int_cohorts__shares') }} as estimates
    on {{ same_scenario('years', 'estimates') }} and years.year = estimates.year
left join {{ ref('int_annual__fishery_groups') }} as named on estimates.group_id = named.group_id
left join counted
    on
        {{ same_scenario('years', 'counted') }}
        and years.year = counted.year and named.fishery_group = counted.fishery_group
{{ join_unclipped_doubts('years', 'calendar') }}
where years.quality != 'unusable' and estimates.share is not null
order by years.stock, years.scenario, years.year, named.group_id
