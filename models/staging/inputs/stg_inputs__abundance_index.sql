{{ config(materialized='view') }}

select * from {{ input_rows('abundance_index') }}
