with catches as (
    select
        codes.hatchery_location_code,
        tags.species,
        tags.run_year,
        tags.reporting_agency,
        tags.fishery,
        {{ exact_sum('tags.fish') }} as fish
    from {{ ref('int_programs__adult_recoveries') }} as tags
    inner join {{ ref('int_programs__codes') }} as codes on tags.tag_code = codes.tag_code
    where not tags.is_escapement
    group by all
),

dated as (
    select
        *,
        max(run_year) over (partition by species, reporting_agency, fishery) as last_year,
        max(run_year) over (partition by species) as newest_year
    from catches
)

-- A fishery that ends just before the inputs do may be one that its agency reports later than the others.
select
    dated.hatchery_location_code,
    dated.species,
    (dated.run_year + lags.years)::integer as run_year,
    {{ exact_sum('if(dated.last_year < dated.run_year + lags.years, dated.fish, 0)') }}
    / nullif({{ exact_sum('dated.fish') }}, 0) as late_share
from dated
cross join range(1, 4) as lags (years)
cross join {{ ref('stg_study__programs') }} as settings
where
    settings.data_through is null
    and dated.run_year + lags.years > dated.newest_year - {{ threshold('program_unfinished', 'years_late_up_to') }}
group by dated.hatchery_location_code, dated.species, dated.run_year + lags.years
