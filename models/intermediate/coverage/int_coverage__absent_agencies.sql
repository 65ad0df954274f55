with reported as (
    select distinct
        reporting_agency,
        species::varchar as species,
        run_year
    from {{ ref('stg_rmis__recoveries') }}
),

tags as (
    select
        part_id,
        species,
        reporting_agency,
        brood_year,
        age,
        place,
        sum(tags) as tags,
        {{ exact_sum('fish') }} as fish
    from {{ ref('int_coverage__recoveries') }}
    where reporting_agency is not null and omission is null
    group by all
),

agencies as (
    select
        tags.part_id,
        tags.reporting_agency,
        list(distinct reported.run_year) as run_years
    from (select distinct tags.part_id, tags.species, tags.reporting_agency from tags) as tags -- noqa: LT09, ST05
    inner join reported
        on tags.reporting_agency = reported.reporting_agency and coalesce(tags.species = reported.species, true)
    group by all
    having len(run_years) <= list_max(run_years) - list_min(run_years)
),

cells as (
    select
        cells.source_id,
        cells.part_id,
        agencies.reporting_agency,
        cells.brood_year,
        cells.age,
        cells.run_year,
        cells.place,
        cells.ocean_share,
        cells.ocean_age_shift,
        cells.stray_share,
        cells.statement is null and not cells.is_gap as is_open,
        list_contains(agencies.run_years, cells.run_year) as is_reported,
        coalesce(tags.tags, 0) as own_tags,
        coalesce(tags.fish, 0) as own_fish,
        cells.fish - own_fish as other_fish,
        -- What the other agencies found of the brood measures its strength.
        {{ exact_sum(
            'other_fish', over='(partition by cells.part_id, agencies.reporting_agency, cells.brood_year)'
        ) }} as strength,
        cells.run_year between list_min(agencies.run_years) and list_max(agencies.run_years) as is_within_years
    from {{ ref('int_coverage__fits') }} as cells
    inner join agencies on cells.part_id = agencies.part_id
    left join tags
        on
            cells.part_id = tags.part_id and agencies.reporting_agency = tags.reporting_agency
            and cells.brood_year = tags.brood_year and cells.age = tags.age and cells.place = tags.place
),

expected as (
    select
        *,
        {% for name in ['own_tags', 'own_fish', 'other_fish'] %}
            strength * {{ exact_sum('if(is_reported, ' ~ name ~ ', 0)', over='same_cell') }}
            / nullif({{ exact_sum('if(is_reported, strength, 0)', over='same_cell') }}, 0)
                as expected_{{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from cells
    where is_open and is_within_years
    window same_cell as (partition by part_id, reporting_agency, age, place)
)

select
    source_id,
    part_id,
    reporting_agency,
    brood_year,
    age,
    place,
    ocean_share,
    ocean_age_shift,
    stray_share,
    expected_own_tags as tags,
    expected_own_fish as fish
from expected
where not is_reported and expected_own_fish > 0
window same_year as (partition by source_id, reporting_agency, run_year)
qualify
    {{ exact_sum('expected_own_tags', over='same_year') }} >= {{ threshold('gap_in', 'agency_tags_from') }}
    -- Another agency may have reported those fish in its place.
    and 2 * {{ exact_sum('other_fish - expected_other_fish', over='same_year') }}
    < {{ exact_sum('expected_own_fish', over='same_year') }}
