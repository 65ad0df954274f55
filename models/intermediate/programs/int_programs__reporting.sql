with years as (
    select * from {{ ref('int_programs__years') }}
),

agency_years as (
    select
        species,
        reporting_agency,
        is_escapement,
        run_year,
        sum(tags) as tags,
        lag(sum(tags)) over (partition by species, reporting_agency, is_escapement order by run_year) as tags_before
    from years
    group by species, reporting_agency, is_escapement, run_year
),

-- A last year with far fewer tags than the one before is taken to be partly reported.
agencies as (
    select
        species,
        reporting_agency,
        is_escapement,
        max(run_year) - coalesce(
            arg_max_null(
                tags < tags_before * {{ threshold('program_unfinished', 'share_of_year_before_below') }}, run_year
            ),
            false
        )::integer as last_year
    from agency_years
    group by all
),

-- An agency that is many years behind is not late: its records are absent, which other rules find.
-- Each species may have been downloaded at another time.
horizons as (
    select
        species,
        greatest(max(run_year), max(submitted) // 10000 - 1)
        - {{ threshold('program_unfinished', 'years_late_up_to') }} as last_year
    from years
    group by species
),

sources as (
    select
        program,
        species,
        reporting_agency,
        is_escapement,
        {{ exact_sum('fish') }} as source_fish
    from years
    group by program, species, reporting_agency, is_escapement
    qualify
        source_fish >= {{ threshold('program_unfinished', 'agency_share_from') }}
        * {{ exact_sum('source_fish', over='(partition by program)') }}
),

reported as (
    select
        sources.program,
        min(agencies.last_year) as last_year
    from sources
    inner join agencies
        on
            sources.species is not distinct from agencies.species
            and sources.reporting_agency is not distinct from agencies.reporting_agency
            and sources.is_escapement = agencies.is_escapement
    group by sources.program
),

ages as (
    select
        program,
        age,
        {{ exact_sum('fish') }} as age_fish
    from years
    group by program, age
    qualify
        {{ exact_sum('age_fish', over='(partition by program order by age)') }}
        >= {{ threshold('program_unfinished', 'share_returned_from') }}
        * {{ exact_sum('age_fish', over='(partition by program)') }}
)

select
    codes.program,
    greatest(max(codes.usual_last_age), min(ages.age))::integer as last_age,
    coalesce(
        settings.data_through,
        greatest(reported.last_year, min(horizons.last_year)),
        (select min(others.last_year) from horizons as others)
    )::integer as data_through
from {{ ref('int_programs__codes') }} as codes
cross join {{ ref('stg_study__programs') }} as settings
left join horizons on codes.species is not distinct from horizons.species
left join reported on codes.program = reported.program
left join ages on codes.program = ages.program
where codes.program is not null
group by codes.program, settings.data_through, reported.last_year
