{{ config(materialized='view') }}

select * from {{ input_rows('count_shares') }}
