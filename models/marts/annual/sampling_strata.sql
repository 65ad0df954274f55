select
    strata.reporting_agency,
    strata.year,
    strata.catch_sample_id,
    strata.species,
    strata.month,
    strata.fishery,
    strata.location_code as catch_location_code,
    places.fishery_group,
    if(upper(strata.location_code[2]) = 'M', areas.area, null) as area,
    strata.caught,
    strata.sampled,
    if(strata.caught > 0, least(strata.sampled / strata.caught, 1), null) as sampled_share,
    strata.expansion,
    strata.is_unsampled,
    strata.source_file,
    strata.source_row
from {{ ref('stg_rmis__catch_samples') }} as strata
left join {{ ref('int_annual__fishery_places') }} as places
    on strata.fishery = places.fishery and strata.location_code = places.location_code
left join {{ ref('int_recoveries__areas') }} as areas
    on strata.location_code = areas.location_code and areas.sampling_agency is null and areas.sampling_site is null
order by strata.row_id
