{{ config(materialized='view') }}

select
    series,
    unnest(sites, recursive := true)
from {{ ref('int_natural__estimates') }}
