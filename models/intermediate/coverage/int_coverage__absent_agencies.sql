-- An agency often submits its marine and its inland recoveries apart.
with reported as (
    select distinct
        reporting_agency,
        species::varchar as species,
        run_year,
        unnest(case water when 'marine' then [true] when 'fresh' then [false] else [true, false] end) as is_marine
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
        list_contains({{ marine_places() }}, place) as is_marine,
        sum(tags) as tags,
        {{ exact_sum('fish') }} as fish
    from {{ ref('int_coverage__recoveries') }}
    where reporting_agency is not null and omission is null
    group by all
),

sides as (
    select distinct
        part_id,
        species,
        reporting_agency,
        is_marine
    from tags
),

agencies as (
    select
        sides.part_id,
        sides.reporting_agency,
        list(distinct reported.run_year) filter (where reported.is_marine) as marine_years,
        list(distinct reported.run_year) filter (where not reported.is_marine) as inland_years,
        list(distinct reported.run_year) as run_years
    from sides
    inner join reported
        on
            sides.reporting_agency = reported.reporting_agency and sides.is_marine = reported.is_marine
            and coalesce(sides.species = reported.species, true)
    group by sides.part_id, sides.reporting_agency
),

-- An agency that mostly has other years than this one may have reported the same fish in its place.
successors as (
    select
        agencies.part_id,
        agencies.reporting_agency,
        tags.brood_year + tags.age as run_year,
        {{ exact_sum('tags.fish') }} as fish
    from agencies
    inner join agencies as others on agencies.part_id = others.part_id
    inner join tags on others.part_id = tags.part_id and others.reporting_agency = tags.reporting_agency
    where 2 * len(list_intersect(agencies.run_years, others.run_years)) <= len(others.run_years)
    group by all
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
        if(list_contains({{ marine_places() }}, cells.place), agencies.marine_years, agencies.inland_years) as years,
        list_contains(years, cells.run_year) or tags.tags is not null as is_reported,
        coalesce(tags.tags, 0) as own_tags,
        coalesce(tags.fish, 0) as own_fish,
        cells.fish - own_fish as other_fish,
        -- What the other agencies found of the brood measures its strength.
        {{ exact_sum(
            'other_fish', over='(partition by cells.part_id, agencies.reporting_agency, cells.brood_year)'
        ) }} as strength,
        cells.run_year >= list_min(years) as is_within_years
    from {{ ref('int_coverage__fits') }} as cells
    inner join agencies on cells.part_id = agencies.part_id
    left join tags
        on
            cells.part_id = tags.part_id and agencies.reporting_agency = tags.reporting_agency
            and cells.brood_year = tags.brood_year and cells.age = tags.age and cells.place = tags.place
),

expected as (
    select
        {% for name in ['own_tags', 'own_fish'] %}
            strength * {{ exact_sum('if(is_reported, ' ~ name ~ ', 0)', over='same_cell') }}
            / nullif({{ exact_sum('if(is_reported, strength, 0)', over='same_cell') }}, 0)
                as expected_{{ name }},
        {% endfor %}
        * exclude (years)
    from cells
    where is_open and is_within_years
    window same_cell as (partition by part_id, reporting_agency, age, place)
)

select
    expected.source_id,
    expected.part_id,
    fill_in({{ phrase('gap_in.agency') }}, json_object('agency', expected.reporting_agency)) as subset,
    expected.brood_year,
    expected.age,
    (expected.age + round(expected.ocean_age_shift))::integer as cohort_age,
    expected.place,
    expected.ocean_share,
    expected.stray_share,
    expected.expected_own_tags as tags,
    expected.expected_own_fish as fish
from expected
left join successors
    on
        expected.part_id = successors.part_id and expected.reporting_agency = successors.reporting_agency
        and expected.run_year = successors.run_year
where not expected.is_reported and expected.expected_own_fish > 0
window
    of_source as (partition by expected.source_id, expected.reporting_agency, expected.run_year),
    of_part as (partition by expected.part_id, expected.reporting_agency, expected.run_year)
qualify
    {{ exact_sum('expected.expected_own_tags', over='of_source') }} >= {{ threshold('gap_in', 'agency_tags_from') }}
    and 2 * coalesce(successors.fish, 0) < {{ exact_sum('expected.expected_own_fish', over='of_part') }}
