with strata as (
    select
        year,
        fishery,
        location_code,
        species,
        {{ exact_sum('caught') }} as caught
    from {{ ref('stg_rmis__catch_samples') }}
    group by all
    having count(caught) = count(*)
),

compared as (
    select
        *,
        {{ exact_sum('caught', over='site') }} / count(*) over site as usual_catch
    from strata
    window site as (partition by fishery, location_code, species)
),

sites as (
    select
        source_id,
        place,
        fishery,
        location_code,
        species,
        sum(tags) / sum(sum(tags)) over (partition by source_id, place) as share
    from {{ ref('int_coverage__recoveries') }}
    where list_contains({{ catch_places() }}, place) and exists (select 1 from strata)
    group by source_id, place, fishery, location_code, species
)

select
    sites.source_id,
    sites.place,
    compared.year as run_year
from sites
inner join compared
    on
        sites.fishery = compared.fishery
        and sites.location_code = compared.location_code
        and coalesce(sites.species = compared.species::varchar, true)
where compared.caught <= compared.usual_catch * {{ threshold('gap_in', 'share_of_expected_up_to') }}
group by all
having {{ exact_sum('sites.share') }} >= {{ threshold('gap_in', 'closed_share_of_sites_from') }}
