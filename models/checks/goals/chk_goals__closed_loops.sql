-- An error that is neither given nor measured is not taken to be 0, which would understate every risk.
{% for kind in ['forecast', 'outcome'] %}
    select
        'loop_without_error' as check_id,
        study_file as source_file,
        null as source_row,
        json_object('series', series, 'kind', '{{ kind }}') as details
    from {{ ref('int_goals__loop_settings') }}
    where {{ kind }}_error is null
    union all
{% endfor %}
select
    'loop_errors_divided' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('series', series) as details
from {{ ref('int_goals__loop_settings') }}
where is_divided

{% for check_id, bias in [('loop_bias_unused', 'unused_bias'), ('loop_bias_unused.outcome', 'unused_outcome_bias')] %}
    union all
    select
        '{{ check_id }}' as check_id,
        study_file as source_file,
        null as source_row,
        json_object('series', series, 'bias', {{ bias }}) as details
    from {{ ref('int_goals__loop_settings') }}
    where abs({{ bias }}) > {{ threshold('loop_bias_unused', 'bias_above') }}
{% endfor %}
