{# The columns of a row of cautions, but for its message. `quality` is a word, or SQL that gives one. #}
{% macro caution(cohort_id, code, quality="doubtful", share='null', tags='null') -%}
{{ cohort_id }} as cohort_id,
'{{ code }}' as code,
{{ quality if ' ' in quality else "'" ~ quality ~ "'" }} as quality,
cast({{ share }} as double) as share,
cast({{ tags }} as integer) as tags
{%- endmacro %}

{#
    Every table inherits its quality through these two: the worst of a group's rows, and the worst of several
    values in one row. With no quality at all, both give sound.
#}
{% macro worst_quality(quality) -%}
{{ worst_in('list(' ~ quality ~ ')') }}
{%- endmacro %}

{% macro worst_of(first, second, third='null') -%}
{{ worst_in('[' ~ [first, second, third] | join(', ') ~ ']::varchar[]') }}
{%- endmacro %}

{% macro worst_in(qualities) -%}
case
    when list_contains({{ qualities }}, 'unusable') then 'unusable'
    when list_contains({{ qualities }}, 'doubtful') then 'doubtful'
    else 'sound'
end
{%- endmacro %}

{% macro percent(share) -%}
format('{:.0f}%', 100 * ({{ share }})::double)
{%- endmacro %}

{# A group's distinct values in order, as text. #}
{% macro listing(value) -%}
array_to_string(list_sort(list_distinct(list({{ value }}))), ', ')
{%- endmacro %}
