with recovered as (
    select distinct tag_code from {{ ref('int_programs__recovery_sums') }}
),

newest as (
    select max(run_year) as run_year from {{ ref('int_programs__recovery_sums') }}
),

releases as (
    select * from {{ ref('int_programs__releases') }}
    where not is_wild and released > 0 and exists (select 1 from {{ ref('stg_study__programs') }})
),

parts as (
    select
        row_id,
        tag_code,
        released as fish,
        if(mark = 'unclipped', clipped, 0) as hidden_clips,
        true as is_represented,
        false as is_stated_elsewhere
    from releases
    where mark != 'untagged' and unreadable_values is null
    union all
    select
        releases.row_id,
        untagged.tag_code,
        untagged.fish,
        0 as hidden_clips,
        -- Marine catch is all that distant codes can show, and all that matters of fish that were released at sea.
        coalesce(untagged.applies_to = 'all' or (untagged.tier = 'stated' and releases.placement = 'marine'), false)
        and untagged.reason is null as is_represented,
        coalesce(untagged.tier = 'stated' and releases.placement = 'out_of_basin', false) as is_stated_elsewhere
    from {{ ref('untagged_releases') }} as untagged
    inner join releases on untagged.release_id = releases.tag_code
    where untagged.tag_code is not null or untagged.tier is null
)

select
    releases.hatchery_location_code,
    releases.species,
    releases.run,
    releases.stage,
    releases.brood_year,
    -- Coho jacks are too few to count as a year's fish.
    if(releases.usual_last_age = 3, 3, 2) as first_age,
    least(releases.usual_last_age, 5) as last_age,
    releases.release_location_code,
    releases.release_basin,
    codes.program,
    coalesce(codes.mark = 'unclipped', false) as has_unclipped_code,
    releases.mark = 'untagged' as is_untagged,
    parts.is_represented,
    parts.is_stated_elsewhere,
    -- Its tag code is old enough to have been recovered, and was not.
    parts.is_represented and recovered.tag_code is null
    and releases.brood_year + releases.usual_last_age - 1 <= newest.run_year as is_unrecovered,
    -- The clipped fish that an unclipped tag code expands to.
    sum(parts.hidden_clips) as hidden_clips,
    sum(parts.fish order by parts.fish) as fish
from parts
inner join releases on parts.row_id = releases.row_id
cross join newest
left join {{ ref('int_programs__codes') }} as codes on parts.tag_code = codes.tag_code
left join recovered on parts.tag_code = recovered.tag_code
group by all
