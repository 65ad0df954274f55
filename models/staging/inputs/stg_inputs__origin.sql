{{ config(materialized='view') }}

select * from {{ input_rows('origin') }}
