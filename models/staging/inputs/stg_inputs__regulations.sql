with stacked as (
    {% for rule in ['size_limit', 'release_mortality'] %}
        select
            '{{ rule }}' as rule,
            row_id,
            source_file,
            source_row,
            read_year(year) as year,
            read_month(month) as month,
            {{ read_area('area') }} as area,
            coalesce(read_integer(fishery, decimal_mark)::varchar, upper(fishery)) as fishery,
            read_number({{ rule }}, decimal_mark) as value
        from {{ input_rows('size_limits' if loop.first else rule) }}
        {% if loop.first %}union all{% endif %}
    {% endfor %}
)

select
    * exclude (fishery),
    -- Codes 10 and 40 stand for their sectors. A row of any other code holds for that code alone.
    coalesce({{ whole_sector('fishery') }}, fishery) as applies_to
from stacked
