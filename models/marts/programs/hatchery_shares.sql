with sites as (
    select
        sites.*,
        found.* exclude (site_id), -- noqa: RF02
        coalesce(sites.species, found.species_found[1]) as its_species
    from {{ ref('int_programs__sites') }} as sites
    left join {{ ref('int_programs__site_fish') }} as found on sites.site_id = found.site_id
    -- A download for a few hatcheries says nothing of the other sites in a catch/sample file.
    where sites.count_source = 'site_totals' or found.tags > 0
),

graded as (
    select
        sites.*,
        coalesce(sites.hatchery_fish, 0) / nullif(sites.counted, 0) as share,
        coalesce(sites.tags, 0) as all_tags,
        [x for x in [ -- noqa: RF03
            if(sites.hatchery_fish > sites.counted, {{ phrase('site_share_above_one') }}, null),
            if(
                all_tags < {{ threshold('site_few_tags', 'tags_below') }},
                fill_in({{ phrase('site_few_tags') }}, json_object('tags', all_tags)),
                null
            ),
            if(
                sites.unexpanded_tags > {{ threshold('program_unexpanded', 'share_above') }} * sites.tags,
                {{ phrase('site_unexpanded') }},
                null
            ),
            if(
                sites.superseded_share > {{ threshold('site_superseded', 'share_above') }},
                fill_in({{ phrase('site_superseded') }}, json_object('share', sites.superseded_share)),
                null
            ),
            if(sites.lacks_untagged_counts, {{ phrase('site_untagged_groups.counts') }}, null),
            if(
                sites.untagged_share >= {{ threshold('site_untagged_groups', 'doubtful_share_from') }},
                fill_in({{ phrase('site_untagged_groups') }}, json_object('share', sites.untagged_share)),
                null
            )
        ] if x is not null] as reasons -- noqa: RF03
    from sites
)

select
    coalesce(graded.site, graded.site_name, graded.location_codes[1]) as site,
    array_to_string(graded.location_codes, ';') as location_code,
    graded.fishery,
    graded.its_species as species,
    array_to_string(graded.runs, ' ') as runs,
    graded.run_year,
    graded.counted,
    graded.count_source,
    graded.all_tags as tags,
    coalesce(graded.hatchery_fish, 0) as hatchery_fish,
    {{ lognormal_limits(
        'hatchery_share',
        'graded.share',
        'abs(graded.squares - graded.hatchery_fish) / graded.hatchery_fish ** 2'
    ) }},
    coalesce(graded.untagged_share >= {{ threshold('site_untagged_groups', 'minimum_share_from') }}, true)
    or coalesce(graded.lacks_untagged_counts, false) as is_minimum,
    graded.untagged_share,
    case
        when graded.share is null then 'unusable'
        when len(graded.reasons) > 0 then 'doubtful'
        else 'sound'
    end as quality,
    nullif(array_to_string(graded.reasons, ' '), '') as reason,
    settings.is_simulated
from graded
cross join {{ ref('stg_study__programs') }} as settings
order by all
