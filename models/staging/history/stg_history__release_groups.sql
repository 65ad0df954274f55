{{ config(materialized='view') }}

select * from {{ source('previous', 'release_groups') }}
