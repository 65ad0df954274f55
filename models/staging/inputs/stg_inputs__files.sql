{{ config(materialized='view') }}

select
    * exclude (file_id, file_number),
    file_number as file_id
from {{ source('raw', 'files') }}
