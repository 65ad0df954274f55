{# The columns that name and grade a caution. `quality` is SQL, for a check that can give either grade. #}
{% macro code_and_quality(check_id, quality=none) -%}
'{{ check_id.split('.')[0] }}' as code,
{{ quality or severity_of(check_id) }} as quality
{%- endmacro %}

{# The columns of a row of cautions, but for its message. #}
{% macro caution(cohort_id, check_id, share='null', tags='null', quality=none) -%}
{{ cohort_id }} as cohort_id,
{{ code_and_quality(check_id, quality) }},
cast({{ share }} as double) as share,
cast({{ tags }} as integer) as tags
{%- endmacro %}

{# The message of a check whose threshold `tags_below` these tags do not reach, or null. #}
{% macro if_few_tags(check_id, tags) -%}
{%- set limit = threshold(check_id, 'tags_below') -%}
if({{ tags }} < {{ limit }}, format({{ message(check_id, 'limit') }}, {{ limit }}::integer), null)
{%- endmacro %}

{% macro unusable_if(condition) -%}
if({{ condition }}, 'unusable', 'doubtful')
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
