select * from {{ ref('int_goals__spawner_recruit_fits') }}
