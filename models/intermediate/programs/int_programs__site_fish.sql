with sites as (
    select
        *,
        unnest(list_distinct(location_codes)) as code
    from {{ ref('int_programs__sites') }}
)

select
    sites.site_id,
    min(placed.site_name) as site_name,
    list_sort(list_distinct(list(codes.species))) as species_found,
    sum(placed.tags)::integer as tags,
    sum(placed.unexpanded_tags) as unexpanded_tags,
    {{ exact_sum('placed.fish * codes.released / codes.tagged') }} as hatchery_fish,
    -- Each tag is one of x fish, found with probability 1 / x, and adds x (x - 1).
    {{ exact_sum('least(placed.squares * (codes.released / codes.tagged) ** 2, 1e11)') }} as squares,
    {{ exact_sum('if(placed.is_counted, 0, placed.fish)') }} / {{ exact_sum('placed.fish') }} as superseded_share,
    bool_or(codes.lacks_untagged_counts) as lacks_untagged_counts,
    {{ exact_sum('placed.fish * untagged.share') }} / {{ exact_sum('placed.fish') }} as untagged_share
from sites
inner join {{ ref('int_programs__adult_recoveries') }} as placed
    on sites.code = placed.site_code and sites.run_year = placed.run_year
inner join {{ ref('int_programs__codes') }} as codes on placed.tag_code = codes.tag_code
left join {{ ref('int_programs__untagged') }} as untagged
    on
        codes.hatchery_location_code[1] = untagged.state
        and codes.species is not distinct from untagged.species
        and codes.run is not distinct from untagged.run
        and codes.brood_year = untagged.brood_year
where
    placed.is_at_site
    and coalesce(sites.fishery = placed.fishery, sites.fishery is null and placed.is_escapement)
    and coalesce(sites.species = codes.species, true)
    and (sites.runs is null or list_contains(sites.runs, codes.run))
    and codes.placement != 'wild'
group by sites.site_id
