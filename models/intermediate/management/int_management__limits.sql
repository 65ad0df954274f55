{{ config(materialized='view') }}

select
    stock,
    unnest(limits, recursive := true)
from {{ ref('int_management__estimates') }}
