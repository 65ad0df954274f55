{% set gap_codes = [
    'run_year_missing', 'hatchery_year_missing', 'ocean_year_missing', 'river_harvest_year_missing', 'unresolved_tags',
    'tag_code_missing', 'catch_left_out', 'river_tags_left_out', 'unsampled_year',
] %}

-- An error is the relative change in the natural fish that a donor's rate implies. One of unknown size counts as 1.
with causes as (
    select
        stock,
        scenario,
        brood_year,
        bool_or(not list_contains({{ gap_codes + ['few_tags', 'weighty_tag'] }}, code)) as has_other_cause,
        bool_or(list_contains({{ gap_codes }}, code)) as has_gap,
        max(if(code = 'weighty_tag', share, 0)) as largest_tag_share
    from {{ ref('cautions') }}
    group by all
),

fish as (
    select
        *,
        {{ exact_sum('impacts + river_harvest + spawners', over='from_age') }} as later_fish,
        {{ exact_sum('missing_impacts + missing_river_harvest + missing_spawners', over='from_age') }} as later_missing
    from {{ ref('int_coverage__cohort_ages') }}
    window from_age as (partition by cohort_id order by age desc)
),

-- The share of the fish that survive each age's fishing, as found and with the gaps filled.
survivals as (
    select
        cohort_id,
        age,
        missing_spawners,
        missing_river_harvest,
        later_fish + later_missing as likely_fish,
        coalesce(1 - impacts / nullif(later_fish, 0), 1) as ocean,
        coalesce(1 - (impacts + missing_impacts) / nullif(later_fish + later_missing, 0), 1) as filled_ocean,
        coalesce(spawners / nullif(spawners + river_harvest, 0), 1) as river,
        spawners + missing_spawners as filled_spawners,
        coalesce(filled_spawners / nullif(filled_spawners + river_harvest + missing_river_harvest, 0), 1)
            as filled_river
    from fish
),

parts as (
    select
        rates.*,
        broods.quality as brood_quality,
        survivals.missing_spawners,
        survivals.missing_river_harvest,
        -- An unusable brood has no abundance, and weighs in a pool by the fish that it is likely to have had.
        coalesce(rates.ocean_abundance, survivals.likely_fish, 0) as likely_abundance,
        rates.impact_rate is null or broods.quality = 'unusable'
        or coalesce(causes.has_other_cause or (causes.has_gap and effects.rate_effect is null), false) as is_unsized,
        coalesce(abs(survivals.ocean / nullif(survivals.filled_ocean, 0) - 1), 1) as ocean_gap_error,
        coalesce(abs(survivals.river / nullif(survivals.filled_river, 0) - 1), 1) as river_gap_error,
        -- The binomial standard error of the age's fishing, which is taken to be at least that of one more tag.
        greatest(1 - (1 - rates.impact_rate) * (1 - coalesce(rates.terminal_rate, 0)), 1 / (rates.supporting_tags + 1))
            as fished,
        coalesce(sqrt(fished / nullif(greatest(1 - fished, 0) * rates.supporting_tags, 0)), 1) as sampling_error,
        coalesce(causes.largest_tag_share / nullif(1 - estimates.spawner_reduction_rate, 0), 0) as tag_error,
        -- With no sizes, the impacts may be wrong by as much as they are.
        if(contains(rates.reason, {{ phrase('age_without_sizes') }}), rates.impact_rate, 0) as size_error
    from {{ ref('cohort_rates') }} as rates
    semi join {{ ref('stg_study__natural_series') }} as series on {{ same_scenario('rates', 'series') }}
    inner join {{ ref('int_quality__broods') }} as broods on {{ same_cohort('rates', 'broods') }}
    left join {{ ref('int_cohorts__estimates') }} as estimates on {{ same_cohort('rates', 'estimates') }}
    left join survivals on broods.cohort_id = survivals.cohort_id and rates.age = survivals.age
    left join {{ ref('int_coverage__effects') }} as effects on broods.cohort_id = effects.cohort_id
    left join causes on {{ same_cohort('rates', 'causes') }}
    where rates.ocean_abundance is not null or broods.quality = 'unusable'
)

select
    stock,
    scenario,
    brood_year,
    age,
    likely_abundance as ocean_abundance,
    brood_quality != 'sound' as is_doubtful_brood,
    quality != 'sound' or impact_rate is null as is_doubtful_age,
    is_unsized,
    if(is_unsized, 1, least(ocean_gap_error + sampling_error + tag_error + size_error, 1)) as ocean_error,
    least(ocean_gap_error, 1) as ocean_gap_error,
    least(river_gap_error, 1) as river_error,
    abs(missing_spawners) as missing_spawners,
    abs(missing_river_harvest) as missing_river_harvest
from parts
