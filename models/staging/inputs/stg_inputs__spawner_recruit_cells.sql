select
    row_id,
    position,
    {{ name_key('name') }} as name,
    read_number(value, decimal_mark) as value
from {{ input_rows('spawner_recruit_cells') }}
