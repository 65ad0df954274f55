{{ config(materialized='view') }}

with stacked as (
    select * from {{ ref('int_programs__recovery_sums') }}
    where not is_of_release_year
    union all by name
    select
        * exclude (is_replacement),
        'outside_escapement' as fate,
        true as is_escapement,
        false as is_at_site,
        0 as tags,
        0 as unexpanded_tags,
        fish as squares
    from {{ ref('int_programs__outside_escapement') }}
    where fish > 0
),

sums as (
    select
        stacked.*,
        codes.species
    from stacked
    inner join {{ ref('int_programs__codes') }} as codes on stacked.tag_code = codes.tag_code
),

newest as (
    select
        species,
        max(run_year) as run_year
    from sums
    group by species
),

selective_years as (
    select
        species,
        reporting_agency,
        list(distinct run_year) as run_years
    from sums
    where selective_flag in ('S', 'M')
    group by all
)

select
    sums.*,
    sums.exclusion is null as is_counted,
    sums.tag_code in (select pairs.tag_code from {{ ref('int_double_index__reversed') }} as pairs) as is_mark_reversed,
    -- Agencies report a year's catch over the next year or two.
    not sums.is_escapement and settings.data_through is null and sums.run_year = newest.run_year as is_newest_catch,
    codes.program,
    codes.brood_year,
    places.code as site_code,
    places.name as site_name,
    places.basin,
    -- The flag does not say whether unclipped fish were kept, or double-index pairs contradict it.
    not sums.is_escapement and coalesce(sums.selective_flag = 'M' or strata.is_contradicted, false) as is_flag_in_doubt,
    -- Its agency had selective fisheries then, and no pair shows that this hook fishery was not one.
    coalesce(
        sums.fate = 'marine_catch' and fisheries.group_gear in ('troll', 'sport') and not sums.is_selective
        and strata.run_year is null
        and list_has_any(selective_years.run_years, generate_series(sums.run_year - 2, sums.run_year + 2)),
        false
    ) as is_flag_untested,
    case
        when not (sums.is_escapement and sums.is_at_site) then null
        when settings.home = 'stream'
            then places.stream = rpad(
                coalesce(codes.hatchery_location_code, codes.release_location_code), settings.stream_characters, ' '
            )
        when codes.placement = 'wild' then places.basin = codes.release_basin
        when settings.home = 'hatchery_basin' then places.basin = codes.hatchery_basin
        else places.basin = codes.hatchery_basin or places.basin = coalesce(codes.release_basin, '')
    end as is_home
from sums
inner join {{ ref('int_programs__codes') }} as codes on sums.tag_code = codes.tag_code
cross join {{ ref('stg_study__programs') }} as settings
left join newest on sums.species is not distinct from newest.species
left join {{ ref('int_programs__places') }} as places on sums.location_code = places.location_code
left join {{ ref('int_double_index__strata') }} as strata on {{ same_flag_stratum('sums', 'strata') }}
left join {{ ref('fishery_codes') }} as fisheries on sums.fishery = fisheries.fishery
left join selective_years
    on
        sums.species is not distinct from selective_years.species
        and sums.reporting_agency = selective_years.reporting_agency
