{{ config(materialized='view') }}

select * from {{ source('previous', 'revision_causes') }}
