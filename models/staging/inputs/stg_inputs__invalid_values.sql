{{ config(materialized='view') }}

select
    faults.*,
    files.rows_before + faults.record as row_id
from {{ source('raw', 'faults') }} as faults
inner join {{ source('raw', 'files') }} as files on faults.file_id = files.file_id
