with given as (
    select totals.* exclude (input_id, hatchery_share) -- noqa: RF02
    from {{ ref('stg_inputs__site_totals') }} as totals
    semi join {{ ref('stg_study__programs') }} as settings on totals.input_id = settings.site_totals_id
),

stacked as (
    select
        *,
        'site_totals' as count_source
    from given
    union all by name
    select
        sampled.* exclude (code, unsampled_share, clipped_share, decoded_tags, is_whole), -- noqa: RF02
        [sampled.code] as location_codes,
        'catch_samples' as count_source
    from {{ ref('int_programs__site_records') }} as sampled
    anti join given on sampled.run_year = given.run_year and list_contains(given.location_codes, sampled.code)
    where sampled.is_whole
)

select
    *,
    row_number() over (order by row_id, run_year, location_codes, fishery, species) as site_id,
    -- The same in each year of a site.
    dense_rank() over (order by location_codes, fishery, species, runs, site) as place_id
from stacked
