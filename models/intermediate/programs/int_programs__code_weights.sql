select
    tag_code,
    is_marine_catch,
    is_selective,
    {% for name in ['weight', 'weight_with_untagged', 'wide_weight', 'unclipped_weight'] %}
        sum({{ name }} order by hatchery_location_code) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
from {{ ref('int_programs__weights') }}
group by tag_code, is_marine_catch, is_selective
