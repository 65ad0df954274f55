{# The rows of a raw table, each with its file's name and way of writing numbers and dates.
   row_id numbers the rows of all files in the order in which they were read. #}
{% macro input_rows(table_name) -%}
(
    select
        cells.*,
        files.input_kind,
        files.input_id,
        files.source_file,
        files.decimal_mark,
        files.date_order,
        files.rows_before + cells.record as row_id
    from {{ source('raw', table_name) }} as cells
    inner join {{ source('raw', 'files') }} as files on cells.file_id = files.file_id
)
{%- endmacro %}

{# A key of a settings row, typed. A dot reaches into a nested key. #}
{% macro setting(path, type='double') -%}
{%- if type.endswith('[]') -%}
cast(json_extract(settings, '$.{{ path }}') as {{ type }})
{%- else -%}
cast(json_extract_string(settings, '$.{{ path }}') as {{ type }})
{%- endif -%}
{%- endmacro %}

{# Names a cell whose text could not be read, for a message; null for any other. #}
{% macro unreadable(name, text, value) -%}
if({{ text }} is not null and {{ value }} is null, '{{ name }} `' || {{ text }} || '`', null)
{%- endmacro %}

{# The sector that a regulation's `fishery` stands for as a whole, if it does. #}
{% macro whole_sector(code) -%}
case
    when {{ code }} in ('10', 'COMMERCIAL', 'TROLL') then 'commercial'
    when {{ code }} in ('40', 'RECREATIONAL', 'SPORT') then 'recreational'
end
{%- endmacro %}

{% macro read_area(text) -%}
replace(upper({{ text }}), 'OTHER', 'other')
{%- endmacro %}

{# The number of a month, counted from the first month of age 2. #}
{% macro month_index(years_after_brood, month, birthday) -%}
(({{ years_after_brood }} - 1) * 12 + {{ month }} - {{ birthday }})
{%- endmacro %}

{# Whether a spreadsheet has turned a recovery id into a date or an exponent. #}
{% macro is_damaged_id(id) -%}
regexp_full_match(
    {{ id }},
    '\d\d?[- ][A-Z][a-z]{2}(-\d+)?|[A-Z][a-z]{2}[- ]\d\d|\d\d?\. ?[A-Z][a-z]{2}'
    || '|\d([.,]\d+)?[eE]\+\d+|\d+[-/.]\d\d?[-/.]\d+( .*)?'
)
{%- endmacro %}

{# A name without its case, spacing and punctuation, as headings are compared. #}
{% macro name_key(name) -%}
regexp_replace(lower({{ name }}), '[^\pL\pN]', '', 'g')
{%- endmacro %}
