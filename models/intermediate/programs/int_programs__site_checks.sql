-- A site's records still show what its tags expand to and lack, where `site_totals` gives the count.
with sites as (
    select
        sites.*,
        coalesce(sites.species, found.species_found[1]) as its_species,
        -- The records are of all runs.
        coalesce(found.other_run_share, 0) <= {{ threshold('site_like_runs', 'share_above') }} as is_of_its_runs,
        unnest(list_distinct(sites.location_codes)) as code
    from {{ ref('int_programs__sites') }} as sites
    left join {{ ref('int_programs__site_fish') }} as found on sites.site_id = found.site_id
)

select
    sites.site_id,
    {{ exact_sum('records.counted') }} as recorded_count,
    {{ exact_sum('records.decoded_tags') }} as decoded_tags,
    {{ exact_sum('records.counted * records.unsampled_share') }} / recorded_count as unsampled_share,
    {{ exact_sum('if(sites.is_of_its_runs, records.counted * records.clipped_share, null)') }} / recorded_count
        as clipped_share
from sites
inner join {{ ref('int_programs__site_records') }} as records
    on sites.run_year = records.run_year and sites.code = records.code
where
    coalesce(sites.fishery = records.fishery, true)
    and (
        sites.species is not distinct from records.species
        or (sites.count_source = 'site_totals' and coalesce(sites.its_species = records.species, true))
    )
group by sites.site_id
