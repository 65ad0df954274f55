{{ config(materialized='view') }}

select
    stock,
    unnest(forecasts, recursive := true)
from {{ ref('int_management__estimates') }}
