with given as (
    select * from {{ ref('stg_inputs__site_totals') }}
    where exists (select 1 from {{ ref('stg_study__programs') }})
),

sampled as (
    select
        samples.year as run_year,
        read_code(samples.location_code) as code,
        samples.fishery,
        samples.species::varchar as species,
        {{ exact_sum('samples.caught') }} as counted
    from {{ ref('stg_rmis__catch_samples') }} as samples
    semi join {{ ref('fishery_codes') }} as fisheries
        on samples.fishery = fisheries.fishery and fisheries.fate not in ('catch', 'juvenile')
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
    semi join {{ ref('int_programs__places') }} as places on sampled.code = places.code
)

select
    *,
    row_number() over (order by row_id, run_year, location_codes, fishery, species) as site_id
from stacked
