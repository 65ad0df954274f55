{{ config(materialized='view') }}

select * from {{ source('previous', 'revisions') }}
