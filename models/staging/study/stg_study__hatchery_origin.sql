{% set counts = [
    'fresh_carcasses', 'fresh_hatchery_carcasses', 'nonfresh_carcasses', 'unknown_condition_carcasses',
    'unknown_condition_hatchery_carcasses', 'hatchery_origin_broodstock', 'survey_total', 'run_size',
] %}

select
    study_file,
    name::integer as run_year,
    {{ setting('tags', 'varchar') }} as input_id,
    {% for count in counts %}
        {{ setting(count) }} as {{ count }},
    {% endfor %}
    {{ setting('survey', 'varchar') }} as survey,
    {{ setting('method', 'varchar') }} as method,
    [read_tag_code(x) for x in {{ setting('strays', 'varchar[]') }}] as strays,
    {{ setting('simulated', 'boolean') }} as is_simulated
from {{ source('raw', 'settings') }}
where section = 'hatchery_origin'
