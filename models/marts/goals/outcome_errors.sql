select * from {{ ref('int_goals__outcome_errors') }}
