select
    stock,
    read_year(brood_year) as brood_year,
    read_tag_code(tag_code) as tag_code,
    read_integer(age, decimal_mark) as age,
    min(read_number(spawners, decimal_mark)) as spawners,
    arg_min(source_file, row_id) as source_file,
    arg_min(source_row, row_id) as source_row
from {{ input_rows('outside_escapement') }}
where spawners is not null
group by all
