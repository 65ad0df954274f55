{# The message of a check whose threshold `tags_below` these tags do not reach, or null. #}
{% macro if_few_tags(check_id, tags) -%}
{%- set limit = threshold(check_id, 'tags_below') -%}
if({{ tags }} < {{ limit }}, fill_in({{ phrase(check_id) }}, json_object('limit', {{ limit }}::integer)), null)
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

{# A group's distinct values in order, as text. #}
{% macro listing(value) -%}
array_to_string(list_sort(list_distinct(list({{ value }}))), ', ')
{%- endmacro %}

{# The quality of an estimate of one age: that of its brood, unless a gap that is small for the brood is large for it. #}
{% macro quality_at_age(broods, age) -%}
{{ worst_of(broods ~ '.quality', "if(list_contains(" ~ broods ~ ".ages_with_gap, " ~ age ~ "), 'doubtful', null)") }}
{%- endmacro %}

{# The message of a check whose threshold `share_above` this share exceeds, or null. #}
{% macro if_share_above(check_id, share) -%}
if(
    {{ share }} > {{ threshold(check_id, 'share_above') }},
    fill_in({{ phrase(check_id) }}, json_object('share', {{ share }})),
    null
)
{%- endmacro %}
