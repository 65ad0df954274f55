{{ config(materialized='view') }}

select
    stock,
    scenario,
    brood_year,
    status,
    unnest(fisheries, recursive := true)
from {{ ref('int_cohorts__estimates') }}
