-- A count has fish of every brood, and so those outside `brood_years` are here too.
with tags as (
    select
        tags.stock,
        tags.scenario,
        tags.run_year,
        tags.own_age,
        tags.fishery,
        tags.fishery_role,
        read_code(tags.location_code) as location_code,
        count(*) as tags,
        {{ exact_sum('tags.expansion * tags.fish_per_tag') }} as fish
    from {{ ref('int_recoveries__of_stocks') }} as tags
    semi join {{ ref('int_cohorts__site_counts') }} as counts on {{ same_scenario('tags', 'counts') }}
    where
        tags.fishery_role in ('hatchery', 'spawning_ground')
        and tags.disposition in ('used', 'outside_escapement', 'brood_not_in_study')
        and tags.expansion * tags.fish_per_tag is not null
        and tags.own_age between 2 and 9
        and not tags.is_unclipped_fish
    group by all
),

codes as (
    select distinct
        stock,
        scenario,
        site_id,
        fishery,
        unnest(location_codes) as code
    from {{ ref('int_cohorts__site_counts') }}
),

-- A reach whose code extends that of a counted stream is part of its count, unless it has a count of its own.
matches as (
    select distinct
        tags.stock,
        tags.scenario,
        tags.fishery,
        tags.location_code,
        codes.site_id
    from tags
    inner join codes on {{ same_scenario('tags', 'codes') }} and coalesce(tags.fishery = codes.fishery, true)
    where
        tags.location_code = codes.code
        or (tags.fishery_role = 'spawning_ground' and starts_with(tags.location_code, codes.code))
    qualify rank() over (
        partition by tags.stock, tags.scenario, tags.fishery, tags.location_code order by len(codes.code) desc
    ) = 1
)

select
    tags.*,
    coalesce(list(matches.site_id order by matches.site_id) filter (where matches.site_id is not null), []) as site_ids
from tags
left join matches
    on
        {{ same_scenario('tags', 'matches') }} and tags.fishery = matches.fishery
        and tags.location_code = matches.location_code
group by all
