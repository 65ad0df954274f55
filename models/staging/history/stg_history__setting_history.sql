{{ config(materialized='view') }}

select * from {{ source('previous', 'setting_history') }}
