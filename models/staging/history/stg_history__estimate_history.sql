{{ config(materialized='view') }}

select * from {{ source('previous', 'estimate_history') }}
