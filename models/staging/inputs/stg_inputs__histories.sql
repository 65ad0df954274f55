select
    input_id,
    row_id,
    source_file,
    source_row,
    read_code(carcass_id) as carcass_id,
    unnest(range(coalesce(read_integer(count, decimal_mark), 1))) as carcass_of_row
from {{ input_rows('histories') }}
