select
    row_id as override_id,
    if(input_kind = 'stock_overrides', input_id, '') as overrides_id,
    source_file,
    source_row,
    read_agency(reporting_agency) as reporting_agency,
    read_year(run_year) as run_year,
    recovery_id,
    read_tag_code(tag_code) as tag_code,
    file as target_file,
    read_integer("row", decimal_mark) as target_row, -- noqa: RF06
    lower(action) as action,
    read_integer(fishery, decimal_mark) as fishery,
    read_number(estimated_number, decimal_mark) as expansion,
    reason
from {{ input_rows('overrides') }}
