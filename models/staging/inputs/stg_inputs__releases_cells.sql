{{ config(materialized='view') }}

select * from {{ input_rows('releases_cells') }}
