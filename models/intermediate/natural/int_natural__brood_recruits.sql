{{ config(materialized='view') }}

select
    series,
    unnest(broods, recursive := true)
from {{ ref('int_natural__estimates') }}
