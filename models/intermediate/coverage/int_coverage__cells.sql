with codes as (
    select * from {{ ref('int_coverage__codes') }}
),

recoveries as (
    select * from {{ ref('int_coverage__recoveries') }}
),

outside as (
    select
        codes.source_id,
        codes.part_id,
        codes.brood_year,
        given.age,
        given.is_replacement,
        given.tagged_spawners * codes.tagged
        / sum(codes.tagged) over (partition by codes.source_id, codes.brood_year, given.age) as fish
    from {{ ref('int_annual__escapement_outside') }} as given
    inner join codes
        on
            codes.source_type = 'stock' and given.stock = codes.source and given.scenario = codes.scenario
            and given.brood_year = codes.brood_year
    {% if has_section('programs') %}
        union all
        select
            codes.source_id,
            codes.part_id,
            codes.brood_year,
            given.age,
            given.is_replacement,
            given.fish
        from {{ ref('int_programs__outside_escapement') }} as given
        inner join codes on codes.source_type = 'program' and given.tag_code = codes.tag_code
    {% endif %}
),

found as (
    select
        part_id,
        brood_year,
        age,
        place,
        sum(tags)::double as tags,
        sum(expanded_tags)::double as expanded_tags,
        {{ exact_sum('fish') }} as fish,
        {{ exact_sum('if(is_ocean, fish, 0)') }} as ocean_fish,
        {{ exact_sum('if(is_ocean, fish * (cohort_age - age), 0)') }} as older_ocean_fish,
        {{ exact_sum('if(is_home, fish, 0)') }} as home_fish,
        {{ exact_sum('if(not is_home, fish, 0)') }} as stray_fish,
        false as is_replacement
    from recoveries
    group by all
    -- Each fish of an outside escapement is as good as a tag.
    union all by name
    select
        part_id,
        brood_year,
        age,
        'outside_escapement' as place,
        {{ exact_sum('fish') }} as tags,
        tags as expanded_tags,
        tags as fish,
        bool_or(is_replacement) as is_replacement
    from outside
    group by part_id, brood_year, age
),

seen as (
    select
        part_id,
        count(distinct brood_year) as broods,
        max(brood_year + age) as last_year
    from found
    group by part_id
),

recovered_codes as (
    select distinct
        part_id,
        tag_code
    from recoveries
),

broods as (
    select
        codes.source_id,
        codes.part_id,
        codes.source_type,
        codes.source as stock,
        codes.scenario,
        codes.brood_year,
        codes.family,
        codes.has_few_broods,
        codes.has_relatives,
        codes.is_of_main_site,
        codes.data_through,
        codes.newest_run,
        sum(codes.tagged) as tagged
    from codes
    left join recovered_codes on codes.part_id = recovered_codes.part_id and codes.tag_code = recovered_codes.tag_code
    -- A download often has the releases of a whole family, and the recoveries of a few of them.
    where codes.source_type != 'family' or recovered_codes.tag_code is not null
    group by all
),

families as (
    select distinct
        broods.family,
        broods.part_id,
        seen.broods
    from broods
    inner join seen on broods.part_id = seen.part_id
    where broods.source_type = 'family'
),

-- The share of each place in a family's fish, in the run years of one of its parts and in the others.
family_places as (
    select
        parts.part_id,
        found.place,
        found.brood_year + found.age between parts.first_year and parts.last_year as is_in_years,
        {{ exact_sum('found.fish') }}
        / nullif({{ exact_sum(exact_sum('found.fish'), over='(partition by parts.part_id, is_in_years)') }}, 0) as share
    from (
        select
            broods.part_id,
            broods.family,
            min(broods.brood_year) + 3 as first_year,
            max(broods.brood_year) + 4 as last_year
        from broods
        where broods.has_relatives
        group by all
    ) as parts
    inner join families on parts.family = families.family
    inner join found on families.part_id = found.part_id
    group by parts.part_id, found.place, is_in_years
),

-- Fish that were all released during a long gap of their family cannot show it themselves.
within_gaps as (
    select part_id
    from family_places
    where place != 'outside_escapement'
    group by part_id, place
    having
        max(if(is_in_years, 0, share)) >= {{ threshold('gap_in', 'usual_place_share_from') }}
        and max(if(is_in_years, share, 0))
        <= max(if(is_in_years, 0, share)) * {{ threshold('gap_in', 'hidden_place_ratio_up_to') }}
),

patterned as (
    select
        broods.* replace (coalesce(broods.data_through, seen.last_year) as data_through),
        if(
            (broods.has_few_broods or broods.part_id in (select within_gaps.part_id from within_gaps))
            and families.broods > coalesce(seen.broods, 0),
            families.part_id,
            broods.part_id
        ) as pattern_id
    from broods
    left join seen on broods.part_id = seen.part_id
    left join families on broods.family = families.family
    qualify bool_or(broods.source_type != 'family') over (partition by pattern_id)
),

-- A part has the ages and places in which it, or the family whose pattern it borrows, has ever had a tag.
layouts as (
    select distinct
        parts.part_id,
        found.age,
        found.place
    from (
        select distinct
            part_id,
            unnest([part_id, pattern_id]) as seen_in
        from patterned
    ) as parts
    inner join found on parts.seen_in = found.part_id
),

usual as (
    select
        part_id,
        place,
        count(distinct brood_year) as broods,
        {{ exact_sum('fish') }} / nullif({{ exact_sum('expanded_tags') }}, 0) as expansion,
        {{ exact_sum('ocean_fish') }} / nullif({{ exact_sum('fish') }}, 0) as ocean_share,
        {{ exact_sum('older_ocean_fish') }} / nullif({{ exact_sum('ocean_fish') }}, 0) as ocean_age_shift,
        {{ exact_sum('stray_fish') }} / nullif({{ exact_sum('home_fish + stray_fish') }}, 0) as stray_share
    from found
    group by all
)

select
    broods.source_id,
    broods.part_id,
    broods.pattern_id,
    broods.brood_year,
    layouts.age,
    broods.brood_year + layouts.age as run_year,
    layouts.place,
    list_contains({{ catch_places() }}, layouts.place) as is_catch,
    broods.tagged,
    coalesce(found.tags, 0) as tags,
    coalesce(found.fish + (found.tags - found.expanded_tags) * coalesce(own.expansion, 1), 0) as fish,
    case
        when broods.brood_year + layouts.age > broods.data_through then 'yet_to_come'
        when layouts.place = 'outside_escapement' then if(found.tags is null, 'replaced', 'given')
        when not is_catch and outside.is_replacement then 'replaced'
        when river_rates.rate is not null and coalesce(statements.statement != 'unsampled', true) then 'filled'
        else statements.statement
    end as statement,
    own.part_id is not null or coalesce(broods.is_of_main_site, false) as has_place,
    -- Where only one brood of many strayed, the others need not have gone.
    coalesce(
        layouts.place = 'other_escapement' and lent.broods = 1
        and pattern.broods >= {{ threshold('gap_in', 'own_broods_from') }},
        false
    ) as is_of_one_brood,
    coalesce(own.expansion, lent.expansion, 1) as expansion,
    coalesce(own.ocean_share, list_contains({{ marine_places() }}, layouts.place)::integer) as ocean_share,
    coalesce(own.ocean_age_shift, 0) as ocean_age_shift,
    coalesce(own.stray_share, if(layouts.place = 'own_hatchery', 0, 0.5)) as stray_share,
    -- The newest run is often reported in part.
    if(
        broods.brood_year + layouts.age = broods.newest_run and not list_contains({{ marine_places() }}, layouts.place),
        {{ threshold('gap_in', 'newest_run_share_of_expected_up_to') }},
        {{ threshold('gap_in', 'share_of_expected_up_to') }}
    )::double as gap_share,
    {{ threshold('gap_in', 'expected_tags_from') }}::double as gap_tags
from patterned as broods
inner join layouts on broods.part_id = layouts.part_id
left join found
    on
        broods.part_id = found.part_id and broods.brood_year = found.brood_year
        and layouts.age = found.age and layouts.place = found.place
left join found as outside
    on
        broods.part_id = outside.part_id and broods.brood_year = outside.brood_year
        and layouts.age = outside.age and outside.place = 'outside_escapement'
left join {{ ref('int_coverage__statements') }} as statements
    on
        broods.source_id = statements.source_id and broods.brood_year + layouts.age = statements.run_year
        and layouts.place = statements.place
left join usual as own on broods.part_id = own.part_id and layouts.place = own.place
left join usual as lent on broods.pattern_id = lent.part_id and layouts.place = lent.place
left join seen as pattern on broods.pattern_id = pattern.part_id
left join {{ ref('int_cohorts__river_rates') }} as river_rates
    on
        broods.source_type = 'stock' and {{ same_cohort('broods', 'river_rates') }} and layouts.age = river_rates.age
        and layouts.place = 'river_harvest'
