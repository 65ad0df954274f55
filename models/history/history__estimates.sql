with estimates as (
    {{ headline(none, ['value']) }}
    {% for table in var('headlines') if table is mapping %}
        union all
        {{ headline(**table) }}
    {% endfor %}
)

select * from estimates
where value is not null
