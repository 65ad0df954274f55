{# dbt would put the schema `custom` after the target's, as `main_custom`. A study's extensions all go in `custom`. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
{{ 'custom' if node.package_name == 'custom' else default__generate_schema_name(custom_schema_name, node) }}
{%- endmacro %}
