select
    *,
    unnest(range(coalesce(read_integer(count, decimal_mark), 1))) as carcass_of_row
from {{ input_rows('histories') }}
