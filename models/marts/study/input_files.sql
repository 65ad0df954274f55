with dates as (
    select distinct
        file_id,
        submitted
    from {{ ref('stg_rmis__recoveries') }}
),

submissions as (
    select
        file_id,
        max(try_strptime(submitted::varchar, '%Y%m%d'))::date as latest_submission
    from dates
    group by file_id
)

select
    files.input_kind,
    files.source_file,
    files.header_row,
    files.data_rows,
    files.note_rows,
    files.sha256,
    files.rows_left_out,
    files.file_id as file_number,
    submissions.latest_submission
from {{ ref('stg_inputs__files') }} as files
left join submissions on files.file_id = submissions.file_id
order by files.file_id
