{{ config(materialized='view') }}

select * from {{ input_rows('yearly_fish') }}
