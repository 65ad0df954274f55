{% set surveys = 'struct(year integer, survey varchar)[]' %}
{% set sites %}
struct(site varchar, surveys {{ surveys }}, counts varchar[], scales varchar[], locations varchar[], roles varchar[])[]
{% endset %}

with series as (
    select
        study_file,
        name as series,
        {{ setting('stock', 'varchar') }} as stock,
        {{ setting('stock_scenario', 'varchar') }} as scenario,
        {{ setting('rates', 'varchar') }} = 'pooled_ages' as pools_ages,
        {{ setting('ages', 'integer[]') }} as ages,
        -- A study that states no brood years is recorded with all the years that it could state, from 1900.
        nullif({{ setting('brood_years[0]', 'integer') }}, 1900) as first_brood_year,
        {{ setting('brood_years[1]', 'integer') }} as last_brood_year,
        {{ setting('by_sex', 'boolean') }} as is_by_sex,
        {{ setting('maturation_order', 'varchar') }} as natural_maturation_order,
        {{ setting('sex_ratio', 'varchar') }} as sex_ratio,
        {% for input in ['counts', 'count_shares', 'broodstock', 'scales', 'river_runs', 'parent_spawners'] %}
            {{ setting(input, 'varchar') }} as {{ input }}_id,
        {% endfor %}
        {{ setting('surveys', surveys) }} as surveys,
        {{ setting('sites', sites | trim) }} as sites,
        {{ setting('simulated', 'boolean') }} as has_simulated_counts
    from {{ source('raw', 'settings') }}
    where section = 'natural_origin'
)

select
    series.*,
    series.has_simulated_counts or stocks.is_simulated as is_simulated
from series
inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('series', 'stocks') }}
