{{ config(materialized='view') }}

select
    linked.* exclude (month), -- noqa: RF02
    sample_types.is_counted_in_other_samples,
    fisheries.is_net,
    fisheries.is_role_assumed,
    places.fishery_group as placed_group,
    linked.is_annual and fisheries.fishery_role not in ('hatchery', 'spawning_ground') as is_annual_catch,
    -- The fish's age, before `age` joins the youngest and oldest to the stock's range of ages.
    case
        when linked.is_annual
            then
                linked.run_year - linked.brood_year
                -- Only Chinook stay at sea through the winter troll fishery.
                + coalesce(
                    places.turns_in_october and linked.month >= 10 and coalesce(linked.release_species = '1', true),
                    false
                )::integer
        when fisheries.is_ocean
            -- The index of months begins at age 2, which is 24 months.
            then (
                24 + {{ month_index(
                    'linked.year - linked.brood_year',
                    'coalesce(linked.month, linked.missing_month)',
                    'linked.birthday'
                ) }}
            ) // 12
        when not fisheries.is_ocean
            then linked.run_year - linked.brood_year + coalesce(
                linked.year = linked.run_year and linked.month >= linked.river_rollover_month,
                false
            )::integer
    end as own_age,
    -- No salmon lives to be ten: such a tag was misread.
    if(
        linked.keeps_older_fish and own_age between if(linked.omits_jacks, 3, 2)
        and if(linked.is_annual, linked.max_age + 2, 9),
        greatest(least(own_age, linked.max_age), linked.first_age),
        own_age
    ) as age,
    -- In the annual method, a fishery's group says whether it takes maturing fish alone.
    -- `timed_role` is the role that this timing gives, in place of that of the fishery's code.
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
    coalesce(linked.month, if(fisheries.is_ocean, linked.missing_month, null)) as month,
    linked.month is null and fisheries.is_ocean and linked.missing_month is not null as is_month_assumed,
    coalesce(
        linked.stated_expansion,
        linked.stratum_expansion,
        -- The annual method takes a tag of a sport fishery with no catch estimate to expand to 4 fish.
        if(linked.is_annual and places.gear = 'sport' and sample_types.has_unknown_catch, 4, null),
        linked.missing_expansion
    ) as unbounded_expansion,
    if(
        linked.is_annual and linked.override_expansion is null and unbounded_expansion is not null,
        least(greatest(unbounded_expansion, 1), linked.max_expansion),
        unbounded_expansion
    ) as expansion
from {{ ref('int_recoveries__linked') }} as linked
left join {{ ref('int_stocks__fisheries') }} as fisheries
    on
        linked.stock = fisheries.stock
        and linked.scenario = fisheries.scenario
        and linked.fishery = fisheries.fishery
        and linked.water = fisheries.water
left join {{ ref('int_annual__fishery_places') }} as places
    on linked.fishery = places.fishery and linked.location_code = places.location_code
left join {{ ref('rmis_sample_types') }} as sample_types on linked.sample_type = sample_types.sample_type
