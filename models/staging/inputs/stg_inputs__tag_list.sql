select
    row_id,
    source_file,
    source_row,
    stock,
    read_year(brood_year) as brood_year,
    read_tag_code(tag_code) as tag_code
from {{ input_rows('tag_list') }}
