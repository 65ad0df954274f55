with locations as (
    select * from {{ ref('stg_rmis__locations') }}
),

selections as (
    select
        row_id,
        list(role) as roles,
        min(label) filter (where role = 'group') as group_name
    from {{ ref('int_programs__selections') }}
    group by row_id
),

described as (
    select
        releases.row_id,
        releases.source_file,
        releases.source_row,
        releases.tag_code,
        releases.is_contradicted,
        releases.brood_year,
        releases.release_year,
        releases.species,
        releases.run,
        -- As in a stock, only the clipped fish of a partly clipped group count: visual sampling misses the others.
        releases.is_partly_clipped and releases.mark = 'clipped' as counts_clipped_fish,
        if(counts_clipped_fish, releases.tagged_and_clipped, releases.tagged) as tagged,
        1 - releases.tagged_and_clipped / releases.tagged as unclipped_share,
        releases.integrity,
        releases.is_reused,
        releases.all_fish as released,
        releases.lacks_untagged_counts,
        releases.hatchery_location_code,
        releases.stock_location_code,
        releases.release_location_code,
        coalesce(species.species_name, 'species ' || releases.species) as species_name,
        runs.run_name,
        coalesce(runs.name_in_identifier, releases.run) as run_in_identifier,
        coalesce(releases.rearing_type, if(releases.hatchery_location_code is null, 'U', 'H')) as rearing_type,
        coalesce(releases.hatchery_location_name, hatcheries.hatchery_name) as hatchery_name,
        coalesce(releases.stock_location_name, origins.stock_name, releases.stock_location_code) as stock_name,
        coalesce(releases.release_location_name, sites.recovery_name, releases.release_location_code) as site_name,
        coalesce(releases.release_basin, sites.basin) as release_basin,
        hatcheries.basin as hatchery_basin,
        releases.release_water = 'marine' as is_marine,
        releases.stage,
        releases.mark,
        coalesce(if(releases.stage = 'yearling', species.last_age_of_yearlings, species.last_age), 5)
            as usual_last_age,
        selections.group_name,
        releases.brood_year between settings.first_brood and settings.last_brood
        and not coalesce(list_contains(selections.roles, 'exclude'), false)
        and (
            coalesce(list_contains(selections.roles, 'releases'), false)
            or not list_contains([x['role'] for x in settings.selectors], 'releases') -- noqa: RF02
        ) as is_selected,
        settings.is_by_tag_code,
        settings.is_simulated
    from {{ ref('int_stocks__release_groups') }} as releases
    cross join {{ ref('stg_study__programs') }} as settings
    left join selections on releases.row_id = selections.row_id
    left join {{ ref('rmis_species') }} as species on releases.species = species.species::varchar
    left join {{ ref('rmis_runs') }} as runs on releases.run = runs.run::varchar
    left join locations as hatcheries on releases.hatchery_location_code = hatcheries.location_code
    left join locations as origins on releases.stock_location_code = origins.location_code
    left join locations as sites on releases.release_location_code = sites.location_code
    where releases.tagged > 0 and releases.tag_code not like '!%' and releases.unreadable_values is null
)

select
    * exclude (run_in_identifier, is_by_tag_code, is_selected),
    coalesce(hatchery_location_code, concat_ws('-', rearing_type, stock_location_code)) as source,
    case
        when hatchery_location_code is null and rearing_type != 'H' then 'wild'
        when is_marine then 'marine'
        when release_basin = hatchery_basin then 'in_basin'
        when release_basin != hatchery_basin then 'out_of_basin'
        else 'freshwater'
    end as placement,
    -- It is made of the release's own values alone, so that it stays the same when other data are added.
    case
        when not is_selected then null
        when group_name is not null then group_name
        when is_by_tag_code then tag_code
        else replace(concat_ws(
            '.',
            lower(species_name),
            source,
            run_in_identifier,
            stage,
            release_basin,
            if(placement = 'marine', 'marine', null),
            mark
        ), ' ', '_')
    end as program,
    program = tag_code as is_single_code
from described
