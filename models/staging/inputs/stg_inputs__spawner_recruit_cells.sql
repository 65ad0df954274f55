select
    row_id,
    name[len('covariate:') + 1:] as name,
    read_number(value, decimal_mark) as value
from {{ input_rows('spawner_recruit_cells') }}
