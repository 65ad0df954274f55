select
    input_id,
    row_id,
    source_file,
    source_row,
    {% for name in ['escapement', 'escapement_cv', 'harvest', 'harvest_cv'] %}
        read_number({{ name }}, decimal_mark) as {{ name }},
    {% endfor %}
    read_year(year) as year
from {{ input_rows('runs') }}
qualify row_number() over (partition by input_id, read_year(year) order by row_id) = 1
