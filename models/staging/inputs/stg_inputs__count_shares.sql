select
    input_id,
    source_file,
    site,
    coalesce(read_code(site), '') as name,
    read_year(year) as year,
    read_number(share, decimal_mark) as share
from {{ input_rows('count_shares') }}
