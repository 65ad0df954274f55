{{ config(materialized='view') }}

with files as (
    select
        file_id,
        file_number,
        rows_before,
        if(input_kind = 'replacement_recoveries', input_id, null) as replacement_id,
        not list_contains(columns_found, 'adclip_selective_fishery') as lacks_selective_flag
    from {{ source('raw', 'files') }}
)

select
    files.rows_before + typed.record as row_id,
    -- In `raw`, a file of recoveries has a negative id that outlasts a refresh. From here on it is the file's position.
    files.file_number as file_id,
    files.replacement_id,
    files.lacks_selective_flag,
    typed.* exclude (file_id, record) -- noqa: RF02
from {{ ref('base_rmis__recoveries') }} as typed
inner join files on typed.file_id = files.file_id
