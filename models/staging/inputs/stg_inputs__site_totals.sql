select
    input_id,
    min(row_id) as row_id,
    arg_min(source_file, row_id) as source_file,
    arg_min(source_row, row_id) as source_row,
    site,
    read_year(year) as run_year,
    [read_code(trim(x)) for x in string_split(location_code, ';')] as location_codes,
    read_integer(fishery, decimal_mark) as fishery,
    read_integer(species, decimal_mark)::varchar as species,
    [read_code(x) for x in regexp_split_to_array(runs, '[ ,;/]+')] as runs,
    read_integer(first_age, decimal_mark) as first_age,
    read_number(hatchery_share, decimal_mark) as hatchery_share,
    read_number(fish, decimal_mark) as counted
from {{ input_rows('site_totals') }}
group by all
