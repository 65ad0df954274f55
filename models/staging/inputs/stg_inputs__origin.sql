select
    source_file,
    source_row,
    site,
    reach,
    read_year(year) as year,
    read_number(escapement, decimal_mark) as escapement,
    read_number(natural_share, decimal_mark) as natural_share,
    read_number(hatchery_share, decimal_mark) as hatchery_share
from {{ input_rows('origin') }}
