{{ config(materialized='view') }}

select * from {{ source('previous', 'recovery_counts') }}
