{# The places of recovery_coverage in which a gap can be found. #}
{% macro escapement_places() -%}
['own_hatchery', 'spawning_grounds', 'other_escapement']
{%- endmacro %}

{% macro marine_places() -%}
['troll', 'other_marine']
{%- endmacro %}

{% macro catch_places() -%}
['river_harvest', 'troll', 'other_marine']
{%- endmacro %}

{% macro same_brood(left, right) -%}
{{ left }}.source_id = {{ right }}.source_id and {{ left }}.brood_year = {{ right }}.brood_year
{%- endmacro %}

{# The values of a caution about a row of int_coverage__causes. #}
{% macro cause_details() -%}
json_object('missing', missing, 'share', share, 'effect', effect, 'advice', advice)
{%- endmacro %}

{# The list that the key `true_zeros` gives. #}
{% macro true_zeros_setting() -%}
{{ setting('true_zeros', 'struct(places varchar[], run_years integer[])[]') }}
{%- endmacro %}
