-- The coded columns of the recovery files, before any row is corrected or excluded. Each distinct text is read once.
with texts as (
  select file_id, run_year, tag_status, sample_type, fishery, estimated_number, min(source_row) as first_row, count(*) as rows
  from raw.recoveries group by all
)
select source_file, read_year(run_year) as run_year, read_integer(tag_status, decimal_mark) as tag_status,
  read_integer(sample_type, decimal_mark) as sample_type, read_integer(fishery, decimal_mark) as fishery,
  min(read_number(estimated_number, decimal_mark)) as least_expansion, min(first_row) as first_row, sum(rows)::bigint as rows
from texts inner join raw.files using (file_id)
where input_kind = 'recoveries'
group by all
