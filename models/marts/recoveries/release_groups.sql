with locations as (
    select * from {{ ref('stg_rmis__locations') }}
),

recovered as (
    select
        recoveries.tag_code,
        count(*) as recoveries
    from {{ ref('stg_rmis__recoveries') }} as recoveries
    anti join {{ ref('int_recoveries__superseded') }} as superseded on recoveries.row_id = superseded.row_id
    where recoveries.tag_status = 1 and recoveries.replacement_id is null
    group by recoveries.tag_code
),

selected as (
    select
        releases.row_id,
        min(releases.stock) as stock,
        bool_or(stocks.is_simulated) as is_simulated
    from {{ ref('int_stocks__releases') }} as releases
    inner join {{ ref('stg_study__stocks') }} as stocks
        on releases.stock = stocks.stock and releases.scenario = stocks.scenario
    where releases.scenario = 'baseline' and releases.is_selected
    group by releases.row_id
)

select
    released.tag_code,
    selected.stock,
    released.species,
    released.run,
    released.brood_year,
    released.hatchery_location_code,
    coalesce(released.hatchery_location_name, hatcheries.hatchery_name) as hatchery_location_name,
    released.stock_location_code,
    coalesce(released.stock_location_name, origins.stock_name) as stock_location_name,
    released.tagged_and_clipped,
    released.all_fish,
    coalesce(recovered.recoveries, 0)::integer as recoveries,
    released.source_file,
    released.source_row,
    coalesce(selected.is_simulated, false) as is_simulated,
    released.first_release_date,
    released.last_release_date,
    released.release_year,
    released.release_month,
    released.release_stage,
    released.stage,
    released.weight as avg_weight,
    released.release_location_code,
    coalesce(released.release_location_name, sites.recovery_name) as release_location_name,
    coalesce(released.release_basin, sites.basin) as release_basin,
    coalesce(released.release_region, sites.release_region) as release_region,
    released.marks[1] as cwt_1st_mark,
    released.marks[2] as cwt_2nd_mark,
    released.mark,
    released.tagged,
    released.untagged_and_clipped,
    released.untagged_and_unclipped,
    released.related_group_type,
    released.related_group_id,
    released.rearing_type,
    released.integrity as study_integrity,
    released.is_reused as is_tag_reused,
    programs.program
from {{ ref('int_stocks__release_groups') }} as released
left join selected on released.row_id = selected.row_id
left join recovered on released.tag_code = recovered.tag_code
left join locations as hatcheries
    on released.hatchery_location_code = hatcheries.location_code
left join locations as origins
    on released.stock_location_code = origins.location_code
left join locations as sites
    on released.release_location_code = sites.location_code
left join {{ ref('int_recoveries__programs') }} as programs on released.tag_code = programs.tag_code
order by released.row_id
