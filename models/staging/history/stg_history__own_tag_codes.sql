{{ config(materialized='view') }}

select * from {{ source('previous', 'own_tag_codes') }}
