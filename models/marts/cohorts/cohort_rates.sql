select * from {{ ref('int_cohorts__cohort_rates') }}
