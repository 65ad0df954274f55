{{ config(materialized='view') }}

select
    invalid_values.*,
    files.rows_before + invalid_values.record as row_id
from {{ source('raw', 'invalid_values') }} as invalid_values
inner join {{ source('raw', 'files') }} as files on invalid_values.file_id = files.file_id
