-- A year that gives no share takes that of `hatchery_origin`. A column with no number at all is a note.
with counted as (
    select
        run_year,
        is_simulated,
        carcasses_seen / coalesce(run_size, total + hatchery_origin_broodstock) as observed_share
    from {{ ref('int_surveys__carcass_expansion') }}
)

select
    conditions.* exclude (observed_share, is_simulated), -- noqa: RF02
    coalesce(conditions.observed_share, counted.observed_share) as observed_share,
    conditions.is_simulated or coalesce(conditions.observed_share is null and counted.is_simulated, false)
        as is_simulated,
    bool_or(conditions.value is not null or conditions.has_unit)
        over (partition by conditions.series, conditions.condition) as is_numeric
from {{ ref('stg_inputs__survey_conditions') }} as conditions
left join counted on conditions.run_year = counted.run_year
