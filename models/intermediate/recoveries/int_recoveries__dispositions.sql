{{ config(materialized='fresh_view') }}

-- What becomes of each recovery row under each scenario of its stock. A row of no stock appears
-- once, as baseline.
with overrides as (
    select * from {{ ref('int_recoveries__overrides') }}
    where row_id is not null
    qualify row_number() over (partition by overrides_id, row_id order by override_id) = 1
),

-- A group that two stocks select is reported as an error; here it must only not double a row.
releases as (
    select * from {{ ref('int_stocks__releases') }}
    qualify stock = min(stock) over (partition by tag_code)
),

joined as (
    select
        recoveries.* exclude (fishery, expansion, unreadable_values), -- noqa: RF02
        duplicates.duplicate_of,
        -- A stock's own override of a row takes the place of the study's.
        {% for column in ['action', 'reason', 'fishery', 'expansion'] %}
            if(own.row_id is null, overrides.{{ column }}, own.{{ column }}) as override_{{ column }},
        {% endfor %}
        released.tag_code is not null as is_tag_known,
        released.brood_year,
        released.species as release_species,
        released.is_destroyed,
        released.is_partly_clipped,
        if(releases.is_selected, releases.stock, null) as stock,
        coalesce(releases.scenario, 'baseline') as scenario,
        releases.is_in_broods,
        releases.selected_by,
        releases.fish_per_tag,
        releases.tagging_weight,
        stocks.is_annual,
        stocks.first_age,
        stocks.max_expansion,
        stocks.birthday,
        stocks.max_age,
        stocks.keeps_older_fish,
        stocks.missing_month,
        stocks.river_rollover_month,
        stocks.replacement_id as stock_replacement_id,
        stocks.replaced_fisheries,
        coalesce(recoveries.run_year between stocks.replaced_years[1] and stocks.replaced_years[2], true)
            as is_replaced_year,
        stocks.is_simulated,
        coalesce(
            override_fishery,
            recoveries.fishery,
            if(
                recoveries.replacement_id is not null
                and recoveries.unreadable_fishery is null
                and len(stocks.replaced_fisheries) = 1,
                stocks.replaced_fisheries[1],
                null
            )
        ) as fishery,
        coalesce(override_expansion, nullif(recoveries.expansion, 0)) as stated_expansion,
        if(stated_expansion is null, strata.expansion, null) as stratum_expansion,
        stocks.missing_expansion,
        nullif(concat_ws(
            ', ',
            recoveries.unreadable_values,
            if(override_fishery is null, recoveries.unreadable_fishery, null),
            if(override_expansion is null, recoveries.unreadable_expansion, null)
        ), '') as unreadable_values
    from {{ ref('stg_rmis__recoveries') }} as recoveries
    left join {{ ref('int_recoveries__duplicates') }} as duplicates
        on recoveries.row_id = duplicates.row_id
    left join overrides on recoveries.row_id = overrides.row_id and overrides.overrides_id = ''
    left join {{ ref('int_releases__groups') }} as released on recoveries.tag_code = released.tag_code
    left join releases on recoveries.tag_code = releases.tag_code
    left join {{ ref('int_stocks__settings') }} as stocks on {{ same_variant('releases', 'stocks') }}
    left join overrides as own on recoveries.row_id = own.row_id and stocks.overrides_id = own.overrides_id
    left join {{ ref('stg_rmis__catch_samples') }} as strata
        on
            recoveries.reporting_agency = strata.reporting_agency
            and recoveries.run_year = strata.year
            and ltrim(recoveries.catch_sample_id, '0') = strata.catch_sample_id
),

aged as (
    select
        joined.* exclude (month), -- noqa: RF02
        fisheries.is_net,
        fisheries.is_role_assumed,
        places.fishery_group as placed_group,
        joined.is_annual and fisheries.fishery_role not in ('hatchery', 'spawning_ground') as is_annual_catch,
        case
            when joined.is_annual
                then
                    joined.run_year - joined.brood_year
                    + coalesce(places.turns_in_october and joined.month >= 10, false)::integer
            when fisheries.is_ocean
                then (
                    24 + {{ month_index(
                        'joined.year - joined.brood_year',
                        'coalesce(joined.month, joined.missing_month)',
                        'joined.birthday'
                    ) }}
                ) // 12
            when not fisheries.is_ocean
                then joined.run_year - joined.brood_year + coalesce(
                    joined.year = joined.run_year and joined.month >= joined.river_rollover_month,
                    false
                )::integer
        end as own_age,
        -- No salmon lives to be ten: such a tag was misread.
        if(
            joined.keeps_older_fish and own_age between 2 and if(joined.is_annual, joined.max_age + 2, 9),
            greatest(least(own_age, joined.max_age), joined.first_age),
            own_age
        ) as age,
        -- In the annual method, a fishery's group says whether it takes maturing fish alone.
        case
            when not coalesce(is_annual_catch, false) or places.gear is null or fisheries.stated_role is not null
                then null
            when age >= places.terminal_from_age then 'river_harvest'
            else if(places.gear = 'sport', 'recreational', 'commercial')
        end as timed_role,
        coalesce(timed_role, fisheries.fishery_role) as fishery_role,
        coalesce(timed_role, fisheries.usual_role) as usual_role,
        coalesce(timed_role != 'river_harvest', fisheries.is_ocean) as is_ocean,
        case
            when timed_role is null then fisheries.sector
            when timed_role != 'river_harvest' then if(fisheries.is_net, 'net', timed_role)
        end as sector,
        coalesce(joined.month, if(fisheries.is_ocean, joined.missing_month, null)) as month,
        joined.month is null and fisheries.is_ocean and joined.missing_month is not null as is_month_assumed,
        coalesce(
            joined.stated_expansion,
            joined.stratum_expansion,
            if(joined.is_annual and places.gear = 'sport' and joined.sample_type in (3, 4), 4, null),
            joined.missing_expansion
        ) as unbounded_expansion,
        if(
            joined.is_annual and joined.override_expansion is null and unbounded_expansion is not null,
            least(greatest(unbounded_expansion, 1), joined.max_expansion),
            unbounded_expansion
        ) as expansion
    from joined
    left join {{ ref('int_stocks__fisheries') }} as fisheries
        on
            joined.stock = fisheries.stock
            and joined.scenario = fisheries.scenario
            and joined.fishery = fisheries.fishery
            and joined.water = fisheries.water
    left join {{ ref('int_fisheries__places') }} as places
        on joined.fishery = places.fishery and joined.location_code = places.location_code
),

compared as (
    select
        aged.*,
        aged.fishery_role in ('hatchery', 'spawning_ground') as is_spawner,
        is_spawner and coalesce(
            own_row.is_replacement,
            joined_row.is_replacement
            and if(aged.own_age > aged.age, joined_row.includes_older, joined_row.includes_younger)
        ) as is_in_outside_escapement
    from aged
    left join {{ ref('int_escapement__outside') }} as own_row
        on {{ same_cohort('aged', 'own_row') }} and aged.own_age = own_row.age
    left join {{ ref('int_escapement__outside') }} as joined_row
        on {{ same_cohort('aged', 'joined_row') }} and aged.age = joined_row.age
)

select
    *,
    case
        when is_spawner then null
        when is_annual or is_spawner is null then placed_group
        else coalesce(placed_group, if(is_ocean, 'other_ocean', 'other_river'))
    end as fishery_group,
    case
        when duplicate_of is not null then 'duplicate'
        when override_action = 'exclude' then 'excluded_by_override'
        when
            stock is not null
            and replacement_id is null
            and list_contains(replaced_fisheries, fishery)
            and is_replaced_year
            then 'replaced'
        when
            override_action is null
            and coalesce(tag_status, 0) != 1
            and not is_tag_status_unreadable
            then 'tag_not_read'
        when override_action is null and sample_type = 5 then 'voluntary_return'
        when is_tag_code_unreadable then 'unreadable'
        when not is_tag_known then 'unknown_tag_code'
        when stock is null then 'no_stock'
        when replacement_id != coalesce(stock_replacement_id, '') then 'no_stock'
        when not is_in_broods then 'brood_not_in_study'
        when is_destroyed then 'destroyed_group'
        when fish_per_tag is null then 'unclipped_group'
        when is_partly_clipped and not is_clipped and override_action is null then 'unclipped_fish'
        when fishery is not null and fishery_role is null then 'excluded_fishery'
        when
            replacement_id is not null and not (list_contains(replaced_fisheries, fishery) and is_replaced_year)
            then 'excluded_fishery'
        when unreadable_values is not null or fishery is null then 'unreadable'
        when is_in_outside_escapement then 'outside_escapement'
        when is_annual_catch and placed_group is null then 'no_fishery_group'
        when expansion is null then 'no_expansion'
        when is_ocean and month is null and not coalesce(is_annual, false) then 'no_month'
        when age is null then 'unreadable'
        when age not between first_age and max_age then 'age_out_of_range'
        else 'used'
    end as disposition
from compared
