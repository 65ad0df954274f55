{% set parts = ['ocean_harvest', 'other_deaths', 'river_harvest', 'spawners'] %}

with wide as (
    select
        stock,
        {% for name in ['jacks', 'spawners', 'exploitation_rates', 'planned_rates'] %}
            max(value) filter (where quantity = '{{ name }}') as given_{{ name }},
        {% endfor %}
        {% for name in ['index', 'jacks'] + parts %}
            max(value) filter (where quantity = 'index {{ name }}') as part_{{ name }},
        {% endfor %}
        year
    from {{ ref('int_management__series') }}
    where age is null and quantity != 'past_forecasts'
    group by all
),

summed as (
    select
        *,
        -- A part that other years have is unknown where it is blank, not 0.
        part_ocean_harvest + part_spawners
        {% for name in parts[1:3] %}
            + if(count(part_{{ name }}) over (partition by stock) = 0, 0, part_{{ name }})
        {% endfor %}
            as sum_of_parts
    from wide
)

select
    stock,
    year,
    coalesce(part_index, sum_of_parts) as abundance_index,
    sum_of_parts,
    part_ocean_harvest as ocean_harvest,
    part_other_deaths as other_deaths,
    part_river_harvest as river_harvest,
    coalesce(given_spawners, part_spawners) as spawners,
    coalesce(given_jacks, part_jacks) as jacks,
    coalesce(given_exploitation_rates, 1 - spawners / nullif(abundance_index, 0)) as exploitation_rate,
    given_planned_rates as planned_rate
from summed
