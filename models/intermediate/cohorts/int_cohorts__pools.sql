-- Used recoveries gathered into pools of tags that the bootstrap can draw together.
--
-- A pool is defined without regard to any scenario's settings and has the same number in all of
-- them, so that scenarios share draws. The baseline's pools are numbered first, so that adding a
-- scenario leaves the baseline's draws alone.
{% set pool_key %}
run_year, year, month, fishery, area, expansion, is_expansion_assumed, fish_per_tag, replacement_id, selected_by,
tags, fishery_group, is_selective, is_mixed_selective
{% endset %}

with gathered as (
    select
        stock,
        scenario,
        brood_year,
        run_year,
        year,
        month,
        fishery,
        area,
        expansion,
        is_expansion_assumed,
        fish_per_tag,
        replacement_id,
        selected_by,
        fishery_group,
        -- An unclipped fish that was landed was not released.
        is_selective and not counts_unclipped_fish as is_selective,
        coalesce(selective_flag = 'M' and not counts_unclipped_fish, false) as is_mixed_selective,
        age,
        if(fishery_group is null, own_age, null) as spawner_age,
        fishery_role,
        is_ocean,
        sector,
        tagging_weight,
        size_limit,
        release_mortality,
        contacts_per_harvest,
        release_deaths_per_harvest,
        dropoff_deaths_per_harvest,
        count(*) as tags,
        histogram(coalesce(location_code, '')) filter (where fishery_group is null) as spawner_tags
    from {{ ref('int_recoveries__of_stocks') }}
    where disposition = 'used'
    group by all
),

marked as (
    select
        *,
        bool_or(scenario = 'baseline') over (partition by stock, brood_year, {{ pool_key }})
            as is_in_baseline
    from gathered
),

numbered as (
    select
        *,
        dense_rank() over (
            partition by stock, brood_year order by is_in_baseline desc, {{ pool_key }}
        ) - 1 as pool
    from marked
),

filled as (
    select
        stock,
        scenario,
        run_year,
        {{ exact_sum('added_per_fish') }} as added_per_fish
    from {{ ref('int_cohorts__site_years') }}
    where outcome = 'filled'
    group by stock, scenario, run_year
)

select
    broods.cohort_id,
    numbered.pool,
    numbered.tags,
    -- A recovered tag expands to `expansion` tagged fish. Its group had `fish_per_tagged` fish for each tagged one.
    -- `tagging_weight` is the same where the study expands for untagged fish, and otherwise 1.
    numbered.expansion,
    numbered.tagging_weight,
    numbered.fish_per_tag as fish_per_tagged,
    numbered.spawner_tags,
    numbered.spawner_age,
    coalesce(numbered.size_limit, 0) as size_limit,
    coalesce((numbered.year - numbered.brood_year + 1) * 12 + numbered.month - 1, 0) as size_month,
    coalesce(numbered.release_mortality + stocks.dropoff_mortality, 0) as sublegal_mortality,
    numbered.release_mortality,
    numbered.age,
    numbered.year,
    numbered.month,
    numbered.area,
    numbered.fishery_role,
    numbered.is_ocean,
    numbered.sector,
    -- A run leaves in the last month of its age, and fish past the oldest age are caught in the last of that.
    -- The annual method has an age's preterminal catch in its first month.
    least(
        case
            when not numbered.is_ocean then null
            when broods.is_annual then (numbered.age - 2) * 12
            else {{ month_index('numbered.year - numbered.brood_year', 'numbered.month', 'broods.birthday') }}
        end,
        (numbered.age - 2) * 12 + 11
    )::bigint as month_index,
    if(
        numbered.is_ocean,
        dense_rank() over (
            partition by broods.cohort_id, numbered.is_ocean
            order by
                if(broods.is_annual, numbered.age, null),
                if(
                    broods.is_annual,
                    null,
                    (numbered.year, numbered.month, areas.north_to_south, numbered.area, numbered.sector)
                )
        ),
        0
    ) as stratum,
    coalesce(named.group_id, 0) as group_id,
    case
        when numbered.is_selective then 1
        when numbered.is_mixed_selective then 1 - coalesce(stocks.mixed_selective_retention, 1)
        else 0
    end::double as is_selective,
    -- The rest are what each tagged fish of the pool adds to a total.
    if(numbered.is_ocean, numbered.tagging_weight, 0) as harvest,
    harvest * numbered.contacts_per_harvest as contacts,
    harvest * numbered.release_deaths_per_harvest as release_deaths,
    harvest * numbered.dropoff_deaths_per_harvest as dropoff_deaths,
    harvest + release_deaths + dropoff_deaths as impacts,
    if(
        numbered.fishery_role in ('hatchery', 'spawning_ground'),
        numbered.tagging_weight * stocks.escapement_multiplier / coalesce(dams.survival, 1),
        0
    ) as tagged_spawners,
    tagged_spawners * coalesce(filled.added_per_fish, 0) as filled_spawners,
    tagged_spawners + filled_spawners as spawners,
    if(numbered.fishery_role = 'river_harvest', numbered.tagging_weight, 0) as river_harvest,
    coalesce(stocks.borrows_contacts and numbered.sector != 'net', false)::double as is_hooked,
    coalesce(young.proportion_legal, 0) as young_legal_share,
    coalesce(
        {{ release_deaths_per_contact('young.proportion_legal', 'numbered.release_mortality') }}
        + stocks.dropoff_mortality,
        0
    ) as young_deaths_per_contact
from numbered
inner join {{ ref('int_cohorts__broods') }} as broods
    on
        numbered.stock = broods.stock
        and numbered.scenario = broods.scenario
        and numbered.brood_year = broods.brood_year
inner join {{ ref('stg_study__stocks') }} as stocks
    on numbered.stock = stocks.stock and numbered.scenario = stocks.scenario
left join {{ ref('int_stocks__proportion_legal') }} as young
    on
        stocks.borrows_contacts
        and stocks.size_input_id = young.input_id
        and numbered.year - numbered.brood_year + 1 - (numbered.age - 2) = young.size_age
        and numbered.month = young.month
        and numbered.size_limit = young.size_limit
left join {{ ref('stg_study__areas') }} as areas on numbered.area = areas.area
left join {{ ref('int_annual__fishery_groups') }} as named on numbered.fishery_group = named.fishery_group
left join {{ ref('int_annual__escapement_dams') }} as dams
    on numbered.stock = dams.stock and numbered.run_year = dams.run_year
left join filled on {{ same_scenario('numbered', 'filled') }} and numbered.run_year = filled.run_year
