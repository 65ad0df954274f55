{{ config(materialized='view') }}

select
    sums.*,
    codes.program,
    codes.brood_year,
    codes.species,
    places.code as site_code,
    places.name as site_name,
    places.basin,
    case
        when not sums.is_escapement then null
        when settings.home = 'stream'
            then places.stream = rpad(
                coalesce(codes.hatchery_location_code, codes.release_location_code), settings.stream_characters, ' '
            )
        when codes.placement = 'wild' then places.basin = codes.release_basin
        when settings.home = 'hatchery_basin' then places.basin = codes.hatchery_basin
        else places.basin = codes.hatchery_basin or places.basin = coalesce(codes.release_basin, '')
    end as is_home
from {{ ref('int_programs__recovery_sums') }} as sums
inner join {{ ref('int_programs__codes') }} as codes on sums.tag_code = codes.tag_code
cross join {{ ref('stg_study__programs') }} as settings
left join {{ ref('int_programs__places') }} as places on sums.location_code = places.location_code
where not sums.is_of_release_year
