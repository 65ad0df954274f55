-- An error that is neither given nor measured is not taken to be 0, which would understate every risk.
{% for kind in ['forecast', 'outcome'] %}
    select
        {{ problem('loop_without_error', 'study_file', 'null') }},
        format({{ message('loop_without_error', 'series', 'kind') }}, series, '{{ kind }}') as message
    from {{ ref('int_goals__loop_settings') }}
    where {{ kind }}_error is null
    {{ 'union all' if loop.first }}
{% endfor %}
