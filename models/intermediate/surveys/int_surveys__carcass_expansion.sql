select
    years.* exclude (survey_total, is_simulated), -- noqa: RF02
    coalesce(years.survey_total, estimates.escapement) as total,
    estimates.reason as survey_reason,
    years.fresh_carcasses + years.nonfresh_carcasses + years.unknown_condition_carcasses as carcasses_seen,
    years.fresh_hatchery_carcasses * years.nonfresh_carcasses / years.fresh_carcasses
        as nonfresh_hatchery_carcasses,
    (nonfresh_hatchery_carcasses + years.fresh_hatchery_carcasses + years.unknown_condition_hatchery_carcasses)
    / carcasses_seen * total as clipped_in_river,
    clipped_in_river + years.hatchery_origin_broodstock as clipped_fish,
    years.is_simulated or coalesce(estimates.is_simulated, false) as is_simulated
from {{ ref('stg_study__hatchery_origin') }} as years
left join {{ ref('carcass_escapement') }} as estimates
    on years.survey = estimates.survey and years.method = estimates.method
