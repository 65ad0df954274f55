select * from {{ ref('int_cohorts__fishery_rates') }}
