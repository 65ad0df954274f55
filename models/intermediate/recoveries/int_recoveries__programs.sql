{% if has_section('programs') %}
    select
        tag_code,
        program
    from {{ ref('int_programs__codes') }}
    where program is not null
{% else %}
    select
        null::varchar as tag_code,
        null::varchar as program
    where false
{% endif %}
