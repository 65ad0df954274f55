select * from {{ ref('int_cohorts__abundance') }}
