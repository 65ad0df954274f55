{% set counts = ['tagged_and_clipped', 'tagged', 'all_fish', 'untagged_and_clipped', 'untagged_and_unclipped'] %}

-- An agency may give the id of an untagged release to another one in a later submission.
with identified as (
    select
        * replace (
            if(
                tag_code like '!%' and count(distinct row(species, brood_year, hatchery_location_code)) over of_id > 1,
                tag_code || ' (' || concat_ws(', ', species, brood_year, hatchery_location_code) || ')',
                tag_code
            ) as tag_code
        )
    from {{ ref('stg_rmis__releases') }}
    window of_id as (partition by tag_code)
),

-- So two files may also have one release under two ids. The later file's stands.
renumbered as (
    select * from identified
    window
        same_fish as (
            partition by species, brood_year, hatchery_location_code, release_location_code, release_date, all_fish
        )
    qualify
        not coalesce(tag_code like '!%' and release_date is not null, false)
        or file_id = arg_max(file_id, (tag_code like '!%', coalesce(submitted, 0), -file_id)) over same_fish
),

given as (
    select
        releases.*,
        files.sums_rows,
        -- California's late-fall Chinook, like steelhead, spawn after New Year of their brood year.
        releases.release_year - releases.brood_year + coalesce(
            species.spawns_after_new_year or (releases.run = '7' and releases.release_location_code[1] = '6'), false
        )::integer as years_held,
        -- With `sum_rows`, a file's rows of one code and submission are the parts of one record.
        if(
            files.sums_rows and releases.tag_code is not null,
            min(releases.row_id) over (partition by releases.file_id, releases.tag_code, releases.submitted),
            releases.row_id
        ) as first_row_id
    from renumbered as releases
    inner join {{ ref('stg_inputs__files') }} as files on releases.file_id = files.file_id
    left join {{ ref('rmis_species') }} as species on releases.species = species.species::varchar
),

records as (
    select
        * replace (
            {% for count in counts %}
                sum({{ count }}) over parts as {{ count }},
            {% endfor %}
            min(unreadable_values) over parts as unreadable_values
        ),
        min(brood_year) over parts != max(brood_year) over parts as has_several_broods,
        count(distinct marks) over in_file > 1 and sums_rows is null as has_several_marks,
        count(*) over in_file > 1 and sums_rows is null and tag_code is not null as is_repeated
    from given
    window parts as (partition by first_row_id), in_file as (partition by file_id, tag_code, submitted)
    qualify row_id = first_row_id
)

select
    * exclude (sums_rows, first_row_id, has_several_broods, has_several_marks, years_held),
    case
        when release_month is null and years_held >= 2 then 'yearling'
        when release_month is null then if(years_held is null, null, 'subyearling')
        when 12 * years_held + release_month <= 20 then 'subyearling'
        when 12 * years_held + release_month <= 24 then 'autumn'
        else 'yearling'
    end as stage,
    case
        when tagged = 0 or tag_code like '!%' then 'untagged'
        when 2 * tagged_and_clipped >= tagged then 'clipped'
        else 'unclipped'
    end as mark,
    if(release_location_code[2] = 'M', 'marine', 'fresh') as release_water,
    -- In a group that is nearly all clipped, a recovery with no clip is more likely a misrecorded one.
    tagged - tagged_and_clipped > 0.1 * tagged as is_partly_clipped,
    -- As in a stock, only the clipped fish of such a group count: visual sampling misses the others.
    is_partly_clipped and mark = 'clipped' as counts_clipped_fish,
    tag_code is not null and (
        has_several_broods
        or has_several_marks
        or count(distinct row(brood_year, tagged_and_clipped, all_fish)) over (partition by tag_code, submitted) > 1
    ) as is_contradicted
from records
qualify
    tag_code is null
    or row_number() over (partition by tag_code order by submitted desc nulls last, row_id asc) = 1
