{{ config(materialized='view') }}

select * from {{ source('previous', 'refresh_runs') }}
