with listed as (
    select
        study_file,
        is_simulated,
        unnest(production, recursive := true)
    from {{ ref('stg_study__goal') }}
)

select
    listed.study_file,
    listed.name as series,
    listed.spawner_recruit as input_id,
    listed.natural_origin,
    listed.component,
    listed.covariate as covariates,
    listed.covariate_at,
    listed.first_spawner_age,
    listed.recruits = 'adults' as has_adult_recruits,
    coalesce(listed.recruit_unit, listed.recruits) as recruit_unit,
    listed.brood_years,
    coalesce(listed.judged_years = 'broods', false) as is_evaluated_on_broods,
    coalesce(listed.lognormal_correction, false) as is_mean_corrected,
    coalesce(listed.autocorrelation, false) as is_autocorrelated,
    coalesce(listed.counts_jacks, true) as counts_jacks,
    listed.runs as runs_id,
    listed.spawner_cv,
    listed.runs is not null or listed.spawner_cv is not null as is_state_space,
    listed.priors,
    json_extract_string(listed.goal_range, '$.yield_fraction')::double as yield_fraction,
    json_extract_string(listed.goal_range, '$.probability')::double as range_probability,
    list_sort(listed.existing_goal) as existing_goal,
    if(json_type(listed.closed_loop) = 'OBJECT', listed.closed_loop, null) as closed_loop,
    run.seed,
    run.replicates,
    listed.is_simulated or coalesce(natural_series.is_simulated, false) as is_simulated
from listed
cross join {{ ref('stg_study__run') }} as run
left join {{ ref('stg_study__natural_series') }} as natural_series on listed.natural_origin = natural_series.series
