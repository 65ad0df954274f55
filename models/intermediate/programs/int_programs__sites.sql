with given as (
    select totals.* exclude (input_id, hatchery_share) -- noqa: RF02
    from {{ ref('stg_inputs__site_totals') }} as totals
    semi join {{ ref('stg_study__programs') }} as settings on totals.input_id = settings.site_totals_id
),

sampled as (
    select
        samples.year as run_year,
        read_code(samples.location_code) as code,
        samples.fishery,
        samples.species::varchar as species,
        min(samples.location_name) as location_name,
        {{ exact_sum('samples.caught') }} as counted,
        {{ exact_sum('if(samples.is_unsampled, samples.caught, 0)') }} / counted as unsampled_share,
        {{ exact_sum('samples.caught * least(samples.clipped_share, 1)') }} / counted as clipped_share,
        {{ exact_sum('samples.decoded_tags') }} as decoded_tags
    from {{ ref('stg_rmis__catch_samples') }} as samples
    semi join {{ ref('fishery_codes') }} as fisheries
        on samples.fishery = fisheries.fishery and fisheries.fate not in ('catch', 'juvenile')
    where exists (select 1 from {{ ref('stg_study__programs') }})
    group by all
    having counted > 0 and count(samples.caught) = count(*)
),

stacked as (
    select
        *,
        'site_totals' as count_source
    from given
    union all by name
    select
        sampled.* exclude (code), -- noqa: RF02
        [sampled.code] as location_codes,
        'catch_samples' as count_source
    from sampled
    anti join given on sampled.run_year = given.run_year and list_contains(given.location_codes, sampled.code)
)

select
    *,
    row_number() over (order by row_id, run_year, location_codes, fishery, species) as site_id,
    -- The same in each year of a site.
    dense_rank() over (order by location_codes, fishery, species, runs, site) as place_id
from stacked
