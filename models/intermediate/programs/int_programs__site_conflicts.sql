with sites as (
    select
        sites.site_id,
        sites.run_year,
        -- The lower confidence limit of the hatchery fish in the strata that were counted.
        found.hatchery_fish * if(sites.count_source = 'catch_samples', 1 - found.uncounted_share, 1)
        / exp(1.96 * sqrt(abs(found.squares - found.hatchery_fish)) / nullif(found.hatchery_fish, 0)) as fewest_fish,
        greatest(1 - sites.counted / nullif(fewest_fish, 0), 0) as excess_share,
        1 - sites.counted * found.hatchery_fish / nullif(fewest_fish * found.hatchery_fish_with_untagged, 0)
            as excess_share_with_untagged,
        found.hatchery_fish_with_untagged / nullif(sites.counted * checks.clipped_share, 0) as ratio_to_clipped,
        checks.unsampled_share,
        1 - found.decoded_tags_found / nullif(checks.decoded_tags, 0) as lacking_share
    from {{ ref('int_programs__sites') }} as sites
    inner join {{ ref('int_programs__site_fish') }} as found on sites.site_id = found.site_id
    left join {{ ref('int_programs__site_checks') }} as checks on sites.site_id = checks.site_id
)

select
    tags.location_code,
    tags.fate,
    tags.species,
    sites.run_year,
    max(sites.excess_share) as excess_share,
    max(sites.excess_share_with_untagged) as excess_share_with_untagged,
    min(sites.ratio_to_clipped) as ratio_to_clipped,
    max(sites.unsampled_share) as unsampled_share,
    max(sites.lacking_share) as lacking_share
from sites
inner join {{ ref('int_programs__site_tags') }} as tags on sites.site_id = tags.site_id
where tags.part = 'hatchery' and not tags.is_in_other_reach
group by all
