-- `catalog` lists the published tables as their YAML describes them. A refresh adds the rows of the extensions.
with listed as (
    select
        ''::varchar as table_name,
        ''::varchar as subject,
        ''::varchar as description,
        ''::varchar as key_columns,
        0::bigint as row_count
    where false
    {% for entry in var('catalog') if entry is mapping %}
        union all
        select
            '{{ entry.table }}',
            '{{ entry.subject }}',
            '{{ entry.description | replace("'", "''") }}',
            '{{ entry.key }}',
            {% if entry.table == 'table_catalog' %}
                {{ var('catalog') | length }}
            {% elif entry.is_filled %}
                (select count(*) from {{ ref(entry.table) }})
            {% else %}
                0
            {% endif %}
    {% endfor %}
)

select * from listed
order by subject, table_name
