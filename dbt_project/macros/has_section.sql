{#
    Whether the study has this section. The models that gather from every subject read only those that it has.
    Here it has them all. A refresh and `salmon-warehouse load` rewrite this file in their copy of the project.
#}
{% macro has_section(name) -%}
yes
{%- endmacro %}
