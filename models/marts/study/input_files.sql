select
    input_kind,
    source_file,
    header_row,
    data_rows,
    note_rows,
    sha256,
    rows_left_out,
    file_id as file_number
from {{ ref('stg_inputs__files') }}
order by file_id
