with described as (
    select
        *,
        if(usual_role in ('river_harvest', 'hatchery', 'spawning_ground'), 'river', 'ocean') as side,
        expansion * tagging_weight
        * (1 + coalesce(release_deaths_per_harvest + dropoff_deaths_per_harvest, 0)) as fish
    from {{ ref('int_recoveries__of_stocks') }}
    where
        disposition in ('used', 'excluded_fishery', 'no_fishery_group', 'no_expansion', 'no_month', 'age_out_of_range')
        and usual_role is distinct from 'juvenile'
        and is_old_enough
)

select
    broods.cohort_id,
    described.disposition,
    described.side,
    if(described.side = 'ocean', 'ocean', described.usual_role) as place,
    described.usual_role in ('hatchery', 'spawning_ground') as is_spawner,
    described.fishery,
    described.fishery_group,
    described.location_code is null as lacks_location,
    if(described.side = 'ocean', coalesce(described.year, described.run_year), described.run_year) as year,
    described.age,
    described.own_age,
    described.is_clip_assumed,
    described.is_clip_contradicted,
    described.fishery_role = 'spawning_ground' and described.expansion = 1 as is_unexpanded_carcass,
    described.is_net and described.sector != 'net' as is_net_as_troll,
    described.fishery_group is not null and described.selective_flag = 'M' as is_mixed_selective,
    strata.is_contradicted as is_flag_contradicted,
    described.lacks_selective_flag,
    count(*) as tags,
    count(described.fish) as expanded_tags,
    {{ exact_sum('if(described.fish > 1e11, 1e11, described.fish)') }} as fish,
    {{ exact_sum('described.expansion * described.tagging_weight') }} as landed_fish,
    {{ exact_sum('greatest(described.unbounded_expansion - described.expansion, 0) * described.tagging_weight') }}
        as fish_over_bound,
    max(described.fish) as largest_tag
from described
inner join {{ ref('int_cohorts__broods') }} as broods on {{ same_cohort('described', 'broods') }}
left join {{ ref('int_double_index__strata') }} as strata
    on {{ same_flag_stratum('described', 'strata', species='release_species') }}
group by all

-- Each fish of an outside escapement is as good as a spawner's tag.
union all by name
select
    broods.cohort_id,
    if(stocks.keeps_older_fish or outside.age <= stocks.max_age, 'used', 'age_out_of_range') as disposition,
    'river' as side,
    'outside' as place,
    true as is_spawner,
    outside.brood_year + outside.age as year,
    greatest(least(outside.age, stocks.max_age), stocks.first_age) as age,
    outside.age as own_age,
    ceil(outside.spawners)::bigint as tags,
    tags as expanded_tags,
    outside.spawners * broods.tagging_weight * stocks.escapement_multiplier as fish,
    fish as landed_fish,
    0 as largest_tag
from {{ ref('int_annual__escapement_counts') }} as outside
inner join {{ ref('int_cohorts__broods') }} as broods on {{ same_cohort('outside', 'broods') }}
inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('broods', 'stocks') }}
where stocks.outside_escapement != 'ignored' and outside.age >= 2 and outside.spawners > 0
