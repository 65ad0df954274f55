{{ config(materialized='view') }}

select
    stock,
    scenario,
    unnest(years, recursive := true)
from {{ ref('int_cohorts__estimates') }}
