with hatcheries as (
    select
        codes.species,
        count(distinct codes.source) as hatcheries
    from {{ ref('int_programs__codes') }} as codes
    semi join {{ ref('int_programs__recovery_sums') }} as sums on codes.tag_code = sums.tag_code
    where not codes.is_wild
    group by codes.species
),

-- A count is named for its own code. Its tags may be from reaches or ponds that have other names.
names as (
    select
        code,
        min(name) as name
    from {{ ref('int_programs__places') }}
    group by code
),

sites as (
    select
        sites.*,
        coalesce(
            sites.site,
            known.recovery_name,
            names.name,
            min(sites.location_name) over (partition by sites.location_codes),
            sites.location_codes[1]
        ) as site_name,
        found.* exclude (site_id), -- noqa: RF02
        supply.* exclude (site_id, species), -- noqa: RF02
        records.* exclude (site_id), -- noqa: RF02
        coalesce(sites.species, found.species_found[1], supply.species) as its_species,
        coalesce(found.tags, 0) as all_tags,
        coalesce(found.hatchery_fish, 0) / nullif(sites.counted, 0) as share,
        coalesce(found.unlisted_share <= {{ threshold('site_untagged_unlisted', 'share_above') }}, false)
            as lists_untagged
    from {{ ref('int_programs__sites') }} as sites
    left join {{ ref('int_programs__site_fish') }} as found on sites.site_id = found.site_id
    left join {{ ref('int_programs__site_supply') }} as supply on sites.site_id = supply.site_id
    left join {{ ref('int_programs__site_checks') }} as records on sites.site_id = records.site_id
    left join {{ ref('stg_rmis__locations') }} as known on sites.location_codes[1] = known.location_code
    left join names on sites.location_codes[1] = names.code
    -- A download for a few hatcheries says nothing of the other sites in a catch/sample file.
    where sites.count_source = 'site_totals' or found.tags > 0
),

explained as (
    select
        *,
        if(lists_untagged, hatchery_fish_with_untagged / nullif(counted, 0), null) as share_with_untagged,
        greatest(untagged_share, 1 - hatchery_fish / hatchery_fish_with_untagged) as omitted_share,
        concat_ws(
            ' ',
            if(
                all_tags < {{ threshold('site_few_tags', 'tags_below') }},
                fill_in({{ phrase('site_few_tags') }}, json_object('tags', all_tags)),
                null
            ),
            if(
                unexpanded_tags > {{ threshold('program_unexpanded', 'share_above') }} * tags,
                {{ phrase('site_unexpanded') }},
                null
            ),
            if(lacks_untagged_counts, {{ phrase('site_untagged_groups.counts') }}, null),
            {{ if_share_above('site_superseded', 'superseded_share') }},
            {{ if_share_above('site_unknown_codes', 'unknown_share') }},
            {{ if_share_above('site_tags_not_downloaded', '1 - decoded_tags_found / nullif(decoded_tags, 0)') }},
            if(
                count_source = 'catch_samples',
                {{ if_share_above('site_strata_missing', 'uncounted_share') }},
                if(2 * uncounted_share < 1, coalesce(
                    {{ if_share_above('site_count_above_records', '1 - recorded_count / nullif(counted, 0)') }},
                    -- A count of some runs or ages is rightly below that of all fish.
                    if(
                        runs is null and coalesce(first_age, 2) <= 2,
                        {{ if_share_above('site_count_below_records', '1 - counted / recorded_count') }},
                        null
                    )
                ), null)
            ),
            if(
                is_at_hatchery and share_with_untagged
                < median(if(share_with_untagged <= 1, share_with_untagged, null)) over (partition by place_id)
                * {{ threshold('site_share_unusual', 'ratio_below') }},
                {{ phrase('site_share_unusual') }},
                null
            ),
            {{ if_share_above('site_partly_sampled', 'unsampled_share') }},
            {{ if_share_above('site_like_runs', 'like_run_share') }},
            {{ if_share_above('site_claimed_twice', 'shared_share') }},
            {{ if_share_above('site_jacks', "if(count_source = 'site_totals' and first_age is null, jack_share, 0)") }},
            if(
                reach_share > {{ threshold('site_other_reaches', 'share_above') }},
                fill_in({{ phrase('site_other_reaches') }}, json_object('share', reach_share, 'codes', reach_codes)),
                null
            ),
            {{ if_share_above(
                'site_unclipped_missed',
                'if(2 * found_unclipped_share < released_unclipped_share,'
                ~ ' released_unclipped_share - found_unclipped_share, 0)'
            ) }},
            {{ if_share_above('year_with_gap', 'missing_fish / (missing_fish + tagged_fish)') }},
            {{ if_share_above('site_unchecked', 'unselected_share') }},
            {{ if_share_above('year_not_reported', 'late_share') }},
            {{ if_share_above('site_production_low', 'low_production_share') }},
            {{ if_share_above('year_without_broods', 'absent_share') }},
            {{ if_share_above('year_unrepresented', 'unrepresented_share') }}
        ) as shared_reason
    from sites
),

graded as (
    select
        *,
        nullif(trim(concat_ws(
            ' ',
            if(hatchery_fish > counted, {{ phrase('site_share_above_one') }}, null),
            if(
                share < clipped_share * {{ threshold('site_more_clipped', 'ratio_below') }},
                fill_in({{ phrase('site_more_clipped') }}, json_object('share', clipped_share)),
                null
            ),
            shared_reason,
            if(
                omitted_share >= {{ threshold('site_untagged_groups', 'doubtful_share_from') }},
                fill_in({{ phrase('site_untagged_groups') }}, json_object('share', omitted_share)),
                null
            ),
            -- The rest of the count may be of releases that the files do not list.
            if(
                not lists_untagged and all_tags > 0
                and share < 1 - {{ threshold('site_untagged_groups', 'doubtful_share_from') }},
                {{ phrase('site_untagged_unlisted') }},
                null
            )
        )), '') as reason,
        nullif(trim(concat_ws(
            ' ',
            if(share_with_untagged > 1, {{ phrase('site_share_above_one') }}, null),
            if(
                share_with_untagged < clipped_share * {{ threshold('site_more_clipped', 'ratio_below') }},
                fill_in({{ phrase('site_more_clipped') }}, json_object('share', clipped_share)),
                null
            ),
            shared_reason,
            {{ if_share_above('site_of_basin_matches', 'if(is_at_hatchery, 0, basin_share)') }},
            if(lists_untagged or all_tags = 0, null, {{ phrase('site_untagged_unlisted') }})
        )), '') as reason_with_untagged
    from explained
)

{% set least_share = threshold('site_untagged_groups', 'minimum_share_from') %}
select
    graded.site_name as site,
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
    not graded.lists_untagged
    or graded.lacks_untagged_counts
    or hatcheries.hatcheries = 1
    or coalesce(graded.share < graded.clipped_share, false)
    or greatest(graded.omitted_share, 1 - graded.represented_share, graded.unknown_share) >= {{ least_share }}
        as is_minimum,
    if(graded.lists_untagged, round(graded.omitted_share, 9), null) as untagged_share,
    case
        when graded.share is null then 'unusable'
        when graded.reason is not null then 'doubtful'
        else 'sound'
    end as quality,
    graded.reason,
    settings.is_simulated,
    graded.share_with_untagged as hatchery_share_with_untagged,
    if(graded.lists_untagged, graded.represented_share, null) as represented_share,
    case
        when graded.share_with_untagged is null then 'unusable'
        when graded.reason_with_untagged is not null then 'doubtful'
        else 'sound'
    end as quality_with_untagged,
    graded.reason_with_untagged,
    graded.hatchery_location_code,
    coalesce(graded.unknown_tags, 0) as unknown_tags
from graded
cross join {{ ref('stg_study__programs') }} as settings
left join hatcheries on graded.its_species is not distinct from hatcheries.species
order by all
