{# Fresh female carcasses by one column. Females stay by their redds, so they show where and when fish spawned. #}
{% macro female_distribution(name, value) -%}
with females as (
    select * replace ({{ value }} as {{ name }}) from {{ ref('int_surveys__carcass_records') }}
    where is_fresh and not is_stray and sex = 'female' and {{ name }} is not null
)

select
    series,
    run_year,
    origin,
    {{ name }},
    count(*)::integer as carcasses,
    count(*) / sum(count(*)) over same_run as share,
    sum(count(*)) over (partition by series, run_year, origin order by {{ name }})
    / sum(count(*)) over same_run as cumulative_share,
    is_simulated
from females
group by series, run_year, origin, {{ name }}, is_simulated
window same_run as (partition by series, run_year, origin)
order by series, run_year, origin, {{ name }}
{%- endmacro %}
