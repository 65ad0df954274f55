{% set counts = [
    'survey_tags', 'broodstock_tags', 'tagged_clipped', 'untagged_clipped', 'tagged_unclipped', 'untagged_unclipped',
] %}

select
    input_id,
    source_file,
    source_row,
    {% for count in counts %}
        coalesce(read_integer({{ count }}, decimal_mark), 0) as {{ count }},
    {% endfor %}
    read_tag_code(tag_code) as tag_code
from {{ input_rows('carcass_tags') }}
qualify row_number() over (partition by input_id, read_tag_code(tag_code) order by row_id) = 1
