{% set ages = 'struct(age integer, abundance varchar, younger_run varchar, spawners_per_fish double)[]' %}

select
    settings.study_file,
    settings.name as stock,
    {{ setting('year', 'integer') }} as year,
    {{ setting('index.path', 'varchar') }} as index_id,
    {{ setting('index.index_scale') }} as index_scale,
    {{ setting('index_counts_jacks', 'boolean') }} as index_counts_jacks,
    {% for input in ['jacks', 'spawners', 'exploitation_rates', 'past_forecasts', 'planned_rates'] %}
        {{ setting(input, 'varchar') }} as {{ input }}_id,
    {% endfor %}
    {{ setting('forecast.method', 'varchar') }} as method,
    {{ setting('forecast.estimate', 'varchar') }} = 'mean' as forecasts_mean,
    {{ setting('forecast.first_year', 'integer') }} as first_year,
    {{ setting('forecast.first_brood', 'integer') }} as first_brood,
    {{ setting('forecast.ages', ages) }} as ages,
    {{ setting('forecast.natural_origin', 'varchar') }} as forecast_series,
    {% set share = setting('forecast.natural_area_share', 'varchar') %}
    {% set is_file = "json_type(settings, '$.forecast.natural_area_share') = 'VARCHAR'" %}
    if({{ is_file }}, {{ share }}, null) as natural_area_shares_id,
    if({{ is_file }}, null, {{ share }})::double as natural_area_share,
    {{ setting('harvest_rate_caps', 'struct(age integer, cap double)[]') }} as harvest_rate_caps,
    {% for key in ['potential_spawners', 'expected_spawners', 'rate_error'] %}
        {{ setting(key) }} as {{ key }},
    {% endfor %}
    {% for key in ['kind', 's_msy_of_series', 's_msy_of_choice'] %}
        {{ setting('control_rule.' ~ key, 'varchar') }} as {{ key }},
    {% endfor %}
    {% for key in ['s_msy', 'msst', 'msst_share', 'f_msy', 'f_abc'] %}
        {{ setting('control_rule.' ~ key) }} as {{ key }},
    {% endfor %}
    {{ setting('control_rule.de_minimis_rates', 'double[]') }} as de_minimis_rates,
    {{ setting('control_rule.points', 'double[][]') }} as points,
    {{ setting('candidate_goals', 'double[]') }} as candidate_goals,
    {{ setting('simulated', 'boolean') }} as is_simulated,
    run.seed
from {{ source('raw', 'settings') }} as settings
cross join {{ ref('stg_study__run') }} as run
where settings.section = 'management'
