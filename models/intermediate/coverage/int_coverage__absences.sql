with broods as (
    select * from {{ ref('int_coverage__broods') }}
),

cells as (
    select * from {{ ref('int_coverage__fits') }}
),

stated as (
    select * from {{ ref('int_coverage__statements') }}
),

parts as (
    select
        codes.source_id,
        codes.part_id,
        codes.brood_year,
        min(releases.origin_name) as origin_name,
        bool_and(releases.is_from_hatchery) as is_from_hatchery,
        sum(codes.tagged) / sum(sum(codes.tagged)) over (partition by codes.source_id, codes.brood_year) as share
    from {{ ref('int_coverage__codes') }} as codes
    inner join {{ ref('int_coverage__releases') }} as releases on codes.tag_code = releases.tag_code
    group by codes.source_id, codes.part_id, codes.brood_year
),

-- A gap already accounts for a place that the other years do have.
part_tags as (
    select
        source_id,
        part_id,
        {{ exact_sum('tags') }} as all_tags,
        {{ exact_sum("if(place = 'own_hatchery', if(is_gap, expected_tags, tags), 0)") }} as home_tags,
        {{ exact_sum('if(is_catch, if(is_gap, expected_tags, tags), 0)') }} as catch_tags
    from cells
    where place != 'outside_escapement'
    group by all
),

source_tags as (
    select
        source_id,
        {{ exact_sum('all_tags') }} as all_tags,
        {{ exact_sum('catch_tags') }} as catch_tags
    from part_tags
    group by source_id
),

main_years as (
    select
        broods.source_id,
        broods.brood_year,
        ages.age::integer as age,
        (broods.brood_year + ages.age)::integer as run_year,
        ages.age = broods.first_main_age as is_first
    from broods
    inner join range(2, 10) as ages (age)
        on ages.age between broods.first_main_age and broods.last_main_age
    where broods.brood_year + ages.age <= broods.data_through
),

-- A stock has a rule of its own for the years that it says were not sampled.
stated_years as (
    select
        source_id,
        run_year,
        list(place) as places
    from stated
    where
        statement != 'unsampled'
        or source_id in (
            select broods.source_id from broods
            where broods.source_type = 'stock'
        )
    group by all
),

unstated as (
    select
        main_years.*,
        coalesce(stated_years.places, []) as stated_places
    from main_years
    left join stated_years
        on main_years.source_id = stated_years.source_id and main_years.run_year = stated_years.run_year
),

outside as (
    select
        source_id,
        brood_year
    from cells
    where not is_catch
    group by all
    having
        {{ exact_sum("if(statement = 'given', fish, 0)") }}
        > {{ exact_sum('fish') }} * {{ threshold('gap_in', 'outside_share_above') }}
),

-- With few broods and no family to borrow from, nothing shows what an empty year should hold.
patterns as (
    select
        pattern_id,
        count(distinct if(tags > 0, brood_year, null)) as broods
    from cells
    group by pattern_id
),

unpatterned as (
    select
        cells.source_id,
        cells.brood_year
    from cells
    inner join patterns on cells.pattern_id = patterns.pattern_id
    group by cells.source_id, cells.brood_year
    having
        max(patterns.broods) < {{ threshold('gap_in', 'own_broods_from') }}
        and {{ exact_sum('cells.tags') }} >= {{ threshold('gap_in', 'tags_from') }}
),

-- Each main age beside the brood's other ages, and beside the other broods of that run year.
places as (
    select
        unstated.source_id,
        unstated.brood_year,
        unstated.run_year,
        unstated.is_first,
        cells.place,
        cells.is_catch,
        list_contains(unstated.stated_places, cells.place) as is_stated,
        {% for name, rows in {
            'year': 'cells.run_year = unstated.run_year',
            'younger': 'cells.brood_year = unstated.brood_year and cells.age < unstated.age',
            'own': 'cells.brood_year = unstated.brood_year and cells.age = unstated.age',
            'older': 'cells.brood_year = unstated.brood_year and cells.age > unstated.age',
        }.items() %}
            {{ exact_sum('if(' ~ rows ~ ', cells.tags, 0)') }} as {{ name }}_tags,
        {% endfor %}
        bool_or(cells.run_year = unstated.run_year and cells.is_gap) as is_found
    from unstated
    semi join unpatterned on {{ same_brood('unstated', 'unpatterned') }}
    inner join cells on unstated.source_id = cells.source_id
    group by all
),

holes as (
    select * from places
    window
        main_year as (partition by source_id, brood_year, run_year),
        side_of_brood as (partition by source_id, brood_year, is_catch),
        side as (partition by source_id, brood_year, run_year, is_catch)
    qualify
        not is_stated and not is_found and younger_tags + older_tags > 0
        and (
            -- The place has the ages on both sides, and none between them.
            (
                year_tags = 0 and younger_tags > 0 and older_tags > 0
                and younger_tags + older_tags >= {{ threshold('gap_in', 'expected_tags_from') }}
            )
            -- The hatchery has the jacks, and none of the adults that follow them.
            or (
                place = 'own_hatchery' and is_first and year_tags = 0
                and younger_tags >= 2 * {{ threshold('gap_in', 'expected_tags_from') }}
            )
            -- The catch or the escapement lacks an age that the fish are known to have reached.
            or (
                sum(year_tags) over side
                <= if(is_first, sum(older_tags) over side * {{ threshold('gap_in', 'first_age_share_up_to') }}, 0)
                and if(
                    is_catch,
                    if(
                        is_first,
                        sum(older_tags) over side > 0,
                        least(sum(own_tags) over side_of_brood, sum(own_tags) over main_year)
                        >= 2 * {{ threshold('gap_in', 'expected_tags_from') }}
                    ),
                    sum(own_tags + older_tags) over main_year > 0
                )
            )
        )
),

commonest_ages as (
    select
        cells.source_id,
        cells.brood_year,
        cells.age,
        list(distinct cells.place) as places
    from cells
    semi join unpatterned on {{ same_brood('cells', 'unpatterned') }}
    where cells.tags > 0 and cells.place != 'outside_escapement'
    group by cells.source_id, cells.brood_year, cells.age
    qualify
        sum(cells.tags) >= {{ threshold('gap_in', 'tags_from') }}
        and 2 * sum(cells.tags) >= sum(sum(cells.tags)) over (partition by cells.source_id, cells.brood_year)
),

-- Most of a brood's tags are of one age, and the year before or after has none of any brood.
empty_years as (
    select
        broods.source_id,
        broods.brood_year,
        broods.brood_year + commonest_ages.age + steps.step as run_year,
        [x for x in commonest_ages.places if list_position(stated_years.places, x) is null] as places -- noqa: RF02
    from commonest_ages
    inner join broods on {{ same_brood('commonest_ages', 'broods') }}
    anti join holes on {{ same_brood('broods', 'holes') }}
    cross join unnest([-1, 1]) as steps (step)
    left join stated_years
        on
            broods.source_id = stated_years.source_id
            and broods.brood_year + commonest_ages.age + steps.step = stated_years.run_year
    anti join cells
        on
            broods.source_id = cells.source_id and broods.brood_year + commonest_ages.age + steps.step = cells.run_year
            and (cells.tags > 0 or cells.is_gap)
    where
        commonest_ages.age + steps.step between broods.first_adult_age and broods.last_adult_age
        and broods.brood_year + commonest_ages.age + steps.step <= broods.data_through
),

all_holes as (
    select
        source_id,
        brood_year,
        run_year,
        place,
        is_catch
    from holes
    union
    select
        source_id,
        brood_year,
        run_year,
        unnest(places) as place,
        list_contains({{ catch_places() }}, unnest(places)) as is_catch
    from empty_years
    union
    select
        unstated.source_id,
        unstated.brood_year,
        unstated.run_year,
        shared.place,
        true as is_catch
    from unstated
    inner join {{ ref('int_coverage__shared_gaps') }} as shared
        on unstated.source_id = shared.source_id and unstated.run_year = shared.run_year
    where not list_contains(unstated.stated_places, shared.place)
)

select
    parts.source_id,
    parts.brood_year,
    'home' as absence,
    {{ listing('parts.origin_name') }} as detail,
    null::struct(run_year integer, place varchar)[] as holes
from parts
inner join part_tags on parts.part_id = part_tags.part_id
semi join unstated
    on {{ same_brood('parts', 'unstated') }} and not list_contains(unstated.stated_places, 'own_hatchery')
anti join outside on {{ same_brood('parts', 'outside') }}
anti join {{ ref('int_coverage__river_spawners') }} as in_river on parts.part_id = in_river.part_id
where
    parts.is_from_hatchery
    and part_tags.all_tags >= {{ threshold('gap_in', 'tags_from') }}
    and part_tags.home_tags <= part_tags.all_tags * {{ threshold('gap_in', 'home_share_up_to') }}
group by parts.source_id, parts.brood_year
having {{ exact_sum('parts.share') }} >= {{ threshold('gap_in', 'share_of_brood_from') }}

union all
select distinct
    unstated.source_id,
    unstated.brood_year,
    'catch' as absence,
    null as detail,
    null as holes
from unstated
inner join source_tags on unstated.source_id = source_tags.source_id
where
    source_tags.catch_tags <= source_tags.all_tags * {{ threshold('gap_in', 'catch_share_up_to') }}
    and (
        source_tags.all_tags >= {{ threshold('gap_in', 'tags_from') }}
        or (unstated.source_id, unstated.brood_year) in (select (outside.source_id, outside.brood_year) from outside)
    )
    and not list_has_all(unstated.stated_places, {{ marine_places() }})

union all
select
    source_id,
    brood_year,
    if(is_catch, 'catch_year', 'run_year') as absence,
    year_ranges(list(run_year)) as detail,
    list({ 'run_year': run_year, 'place': place }) as holes
from all_holes
group by source_id, brood_year, is_catch
