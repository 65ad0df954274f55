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

judged as (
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
    coalesce(judged.site, judged.site_name, judged.location_codes[1]) as site,
    array_to_string(judged.location_codes, ';') as location_code,
    judged.fishery,
    judged.its_species as species,
    array_to_string(judged.runs, ' ') as runs,
    judged.run_year,
    judged.counted,
    judged.count_source,
    judged.all_tags as tags,
    coalesce(judged.hatchery_fish, 0) as hatchery_fish,
    {{ lognormal_limits(
        'hatchery_share',
        'judged.share',
        'abs(judged.squares - judged.hatchery_fish) / judged.hatchery_fish ** 2'
    ) }},
    coalesce(judged.untagged_share >= {{ threshold('site_untagged_groups', 'minimum_share_from') }}, true)
    or coalesce(judged.lacks_untagged_counts, false) as is_minimum,
    judged.untagged_share,
    case
        when judged.share is null then 'unusable'
        when len(judged.reasons) > 0 then 'doubtful'
        else 'sound'
    end as quality,
    nullif(array_to_string(judged.reasons, ' '), '') as reason,
    settings.is_simulated
from judged
cross join {{ ref('stg_study__programs') }} as settings
order by all
