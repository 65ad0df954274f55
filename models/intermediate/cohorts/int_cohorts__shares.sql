{{ config(materialized='view') }}

select
    stock,
    scenario,
    unnest(shares, recursive := true)
from {{ ref('int_cohorts__estimates') }}
