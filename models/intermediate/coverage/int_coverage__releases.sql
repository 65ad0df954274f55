select
    releases.row_id,
    releases.tag_code,
    releases.brood_year,
    releases.release_year,
    releases.species,
    releases.tagged,
    releases.hatchery_location_code,
    coalesce(releases.hatchery_location_code, concat_ws('-', releases.rearing_type, releases.stock_location_code))
        as origin,
    coalesce(releases.hatchery_location_name, hatcheries.hatchery_name, origin) as origin_name,
    releases.hatchery_location_code is not null and coalesce(releases.rearing_type != 'W', true) as is_from_hatchery,
    hatcheries.basin as hatchery_basin,
    coalesce(releases.release_basin, sites.basin) as release_basin,
    releases.release_location_code,
    concat_ws('.', origin, releases.species, releases.run, releases.stage = 'yearling') as family,
    coalesce(if(releases.stage = 'yearling', species.last_age_of_yearlings - species.last_age, 0), 0) as delay,
    coalesce(species.first_main_age, 3) + delay as first_main_age,
    coalesce(species.last_main_age, 4) + delay as last_main_age,
    coalesce(species.first_adult_age, 3) as first_adult_age,
    least(coalesce(species.last_main_age, 4) + 1, coalesce(species.last_age, 5)) + delay as last_adult_age
from {{ ref('int_stocks__release_groups') }} as releases
left join {{ ref('rmis_species') }} as species on releases.species = species.species::varchar
left join {{ ref('stg_rmis__locations') }} as hatcheries on releases.hatchery_location_code = hatcheries.location_code
left join {{ ref('stg_rmis__locations') }} as sites on releases.release_location_code = sites.location_code
where releases.tagged > 0 and releases.tag_code not like '!%' and releases.brood_year is not null
