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

stated_years as (
    select
        source_id,
        run_year,
        list(place) as places
    from stated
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
    select distinct
        source_id,
        brood_year
    from cells
    where statement = 'given'
),

patterns as (
    select
        pattern_id,
        count(distinct if(tags > 0, brood_year, null)) as broods,
        list_distinct(list(row(age, is_catch)) filter (where tags > 0)) as ages_and_sides
    from cells
    group by pattern_id
),

-- With few broods and no family to borrow from, nothing shows what an empty year should hold.
unpatterned as (
    select
        cells.source_id,
        cells.brood_year,
        {{ exact_sum('cells.tags') }} as brood_tags,
        max(cells.age) filter (where cells.tags > 0) as oldest_age,
        list_distinct(flatten(list(distinct patterns.ages_and_sides))) as ages_and_sides
    from cells
    inner join patterns on cells.pattern_id = patterns.pattern_id
    group by cells.source_id, cells.brood_year
    having max(patterns.broods) < {{ threshold('gap_in', 'own_broods_from') }}
),

reported as (
    select distinct
        source_id,
        run_year,
        is_catch
    from cells
    where tags > 0
)

select
    parts.source_id,
    parts.brood_year,
    'home' as absence,
    {{ listing('parts.origin_name') }} as detail,
    null::integer[] as run_years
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
    null as run_years
from unstated
inner join source_tags on unstated.source_id = source_tags.source_id
where
    source_tags.catch_tags <= source_tags.all_tags * {{ threshold('gap_in', 'catch_share_up_to') }}
    and (
        source_tags.all_tags >= {{ threshold('gap_in', 'tags_from') }}
        or (unstated.source_id, unstated.brood_year) in (select (outside.source_id, outside.brood_year) from outside)
    )
    and not list_has_any(unstated.stated_places, {{ catch_places() }})

union all
select
    unstated.source_id,
    unstated.brood_year,
    if(sides.is_catch, 'catch_year', 'run_year') as absence,
    year_ranges(list(unstated.run_year)) as detail,
    list(unstated.run_year) as run_years
from unstated
inner join unpatterned on {{ same_brood('unstated', 'unpatterned') }}
cross join (values (true), (false)) as sides (is_catch)
anti join reported
    on
        unstated.source_id = reported.source_id and unstated.run_year = reported.run_year
        and sides.is_catch = reported.is_catch
semi join reported as other_years
    on
        unstated.source_id = other_years.source_id and sides.is_catch = other_years.is_catch
        -- Some stocks are caught only while they are young.
        and (not sides.is_catch or unstated.run_year < other_years.run_year)
where
    unpatterned.brood_tags >= {{ threshold('gap_in', 'tags_from') }}
    and unstated.age <= unpatterned.oldest_age
    and (unstated.is_first or not sides.is_catch)
    and not list_contains(unpatterned.ages_and_sides, (unstated.age, sides.is_catch))
    and not list_has_any(unstated.stated_places, if(sides.is_catch, {{ catch_places() }}, {{ escapement_places() }}))
group by unstated.source_id, unstated.brood_year, sides.is_catch
