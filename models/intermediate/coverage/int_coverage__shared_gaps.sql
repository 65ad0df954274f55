-- Fish that returned mostly during a gap in the catch of their hatchery's other run cannot show that gap themselves.
with parts as (
    select
        codes.source_id,
        codes.part_id,
        codes.family,
        codes.has_few_broods,
        releases.origin,
        min(releases.species) as species
    from {{ ref('int_coverage__codes') }} as codes
    inner join {{ ref('int_coverage__releases') }} as releases on codes.tag_code = releases.tag_code
    where codes.source_type != 'family'
    group by all
),

places as (
    select
        part_id,
        run_year,
        place,
        is_catch,
        {{ exact_sum('tags') }} as found_tags,
        {{ exact_sum('if(is_gap, expected_tags, 0)') }} as missing_tags
    from {{ ref('int_coverage__fits') }}
    where place != 'outside_escapement'
    group by all
),

years as (
    select
        part_id,
        run_year,
        {{ exact_sum('found_tags') }} as found_tags,
        {{ exact_sum('missing_tags') }} as missing_tags
    from places
    group by all
),

totals as (
    select
        part_id,
        min(run_year) filter (where found_tags > 0) as first_year,
        max(run_year) filter (where found_tags > 0) as last_year,
        {{ exact_sum('found_tags') }} as found_tags,
        {{ exact_sum('found_tags + missing_tags') }} as whole_tags
    from years
    group by part_id
),

usual as (
    select
        places.part_id,
        places.place,
        totals.first_year,
        totals.last_year,
        {{ exact_sum('places.found_tags + places.missing_tags') }} / totals.whole_tags as share
    from places
    inner join totals on places.part_id = totals.part_id
    where places.is_catch and totals.found_tags >= {{ threshold('gap_in', 'tags_from') }}
    group by places.part_id, places.place, totals.first_year, totals.last_year, totals.whole_tags
    having share between {{ threshold('gap_in', 'usual_place_share_from') }} and 0.99
),

-- The other run has a gap there. Or these few broods took its place, as where a run's code was changed.
gaps as (
    select
        parts.part_id,
        years.run_year,
        usual.place,
        max(usual.share) as share
    from parts
    inner join parts as other
        on
            parts.origin = other.origin and parts.species is not distinct from other.species
            and parts.family != other.family
    inner join usual on other.part_id = usual.part_id
    inner join years on parts.part_id = years.part_id and years.run_year between usual.first_year and usual.last_year
    left join places
        on other.part_id = places.part_id and years.run_year = places.run_year and usual.place = places.place
    left join years as other_years on other.part_id = other_years.part_id and years.run_year = other_years.run_year
    where
        places.missing_tags > 0
        or (
            parts.has_few_broods
            and coalesce(other_years.found_tags, 0) < {{ threshold('gap_in', 'expected_tags_from') }}
        )
    group by parts.part_id, years.run_year, usual.place
),

compared as (
    select
        gaps.*,
        coalesce(own.found_tags + own.missing_tags, 0) as own_tags,
        (years.found_tags - coalesce(own.found_tags, 0)) * gaps.share / (1 - gaps.share) as expected_tags
    from gaps
    inner join years on gaps.part_id = years.part_id and gaps.run_year = years.run_year
    inner join totals on gaps.part_id = totals.part_id
    left join places as own on gaps.part_id = own.part_id and gaps.run_year = own.run_year and gaps.place = own.place
    qualify
        {{ exact_sum('years.found_tags', over='(partition by gaps.part_id, gaps.place)') }}
        > totals.found_tags * {{ threshold('gap_in', 'shared_share_of_tags_above') }}
)

select distinct
    parts.source_id,
    compared.run_year,
    compared.place
from compared
inner join parts on compared.part_id = parts.part_id
where
    compared.expected_tags >= {{ threshold('gap_in', 'shared_tags_from') }}
    and compared.own_tags <= compared.expected_tags * {{ threshold('gap_in', 'hidden_place_ratio_up_to') }}
