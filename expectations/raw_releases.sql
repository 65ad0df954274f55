select source_file, source_row, tag_code, read_year(brood_year) as brood_year,
  read_count(cwt_1st_mark_count, decimal_mark) as first_mark_count
from raw.releases inner join raw.files using (file_id)
