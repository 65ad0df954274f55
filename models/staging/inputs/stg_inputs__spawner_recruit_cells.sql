{{ config(materialized='view') }}

select * from {{ input_rows('spawner_recruit_cells') }}
