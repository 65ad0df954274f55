select * from {{ ref('stg_inputs__size_at_age') }}
union all by name
select * exclude (mean_draws, sd_draws) from {{ ref('int_sizes__fits') }}
