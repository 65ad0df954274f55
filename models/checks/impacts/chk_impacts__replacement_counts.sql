-- The counts behind replacement rates.
{% set used %}
select counts.row_id from {{ ref('stg_inputs__spawner_counts') }} as counts
semi join {{ ref('stg_study__settings') }} as settings
    on settings.section = 'replacement_rates' and counts.input_id = {{ setting('path', 'varchar') }}
{% endset %}
{{ invalid_values_in(used) }}
