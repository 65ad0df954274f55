select
    input_id,
    arg_min(source_file, row_id) as source_file,
    arg_min(source_row, row_id) as source_row,
    read_year(year) as year,
    coalesce(read_code(site), '') as name,
    case upper(sex) when 'F' then 'female' when 'M' then 'male' end as sex,
    nullif(read_integer(known_age, decimal_mark), 0) as known_age,
    nullif(read_integer(read_age, decimal_mark), 0) as read_age,
    tag_code is null and coalesce(upper(validation_only) != 'Y', true) as is_untagged,
    sum(coalesce(read_integer(count, decimal_mark), 1)) as scales
from {{ input_rows('site_scales') }}
group by all
