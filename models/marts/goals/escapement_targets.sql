select * from {{ ref('int_goals__escapement_targets') }}
