{# The join condition of a catch and the row of int_double_index__strata that it is in. #}
{% macro same_flag_stratum(tags, strata, species='species') -%}
{{ tags }}.{{ species }} is not distinct from {{ strata }}.species
{%- for column in ['reporting_agency', 'fishery', 'water', 'run_year', 'selective_flag'] %}
and {{ tags }}.{{ column }} is not distinct from {{ strata }}.{{ column }}
{%- endfor %}
{%- endmacro %}

{# Joins the doubts of the unclipped rate of a relation's `brood` or `calendar` year, as `unclipped`. #}
{% macro join_unclipped_doubts(relation, period) -%}
left join {{ ref('int_quality__unclipped') }} as unclipped
    on
        {{ same_scenario(relation, 'unclipped') }} and unclipped.period = '{{ period }}'
        and {{ relation }}.{{ 'brood_year' if period == 'brood' else 'year' }} = unclipped.year
{%- endmacro %}
