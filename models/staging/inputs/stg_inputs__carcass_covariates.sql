select
    input_id,
    row_id,
    source_file,
    source_row,
    read_code(carcass_id) as carcass_id,
    nullif(upper(sex[1]), 'U') as sex,
    read_number(length, decimal_mark) as length
from {{ input_rows('carcass_covariates') }}
