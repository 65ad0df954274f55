with tags as (
    select
        tags.part_id,
        tags.brood_year,
        tags.age,
        tags.place,
        fisheries.group_gear as gear,
        sum(tags.tags) as tags,
        {{ exact_sum('tags.fish') }} as fish
    from {{ ref('int_coverage__recoveries') }} as tags
    inner join {{ ref('fishery_codes') }} as fisheries on tags.fishery = fisheries.fishery
    where tags.place in ('other_marine', 'river_harvest') and fisheries.group_gear in ('net', 'sport')
    group by all
),

gears as (
    select
        part_id,
        place,
        gear,
        list(distinct brood_year + age) as run_years
    from tags
    group by part_id, place, gear
),

cells as (
    select
        cells.*,
        gears.gear,
        gears.run_years,
        coalesce(tags.tags, 0) as own_tags,
        coalesce(tags.fish, 0) as own_fish,
        -- The rest of the brood measures its strength.
        {{ exact_sum(
            'cells.fish - if(cells.place = gears.place, own_fish, 0)',
            over='(partition by cells.part_id, gears.place, gears.gear, cells.brood_year)'
        ) }} as strength
    from {{ ref('int_coverage__fits') }} as cells
    inner join gears on cells.part_id = gears.part_id
    left join tags
        on
            cells.part_id = tags.part_id and cells.brood_year = tags.brood_year and cells.age = tags.age
            and cells.place = tags.place and gears.place = tags.place and gears.gear = tags.gear
    qualify cells.place = gears.place
),

expected as (
    select
        {% for name in ['tags', 'fish'] %}
            strength * {{ exact_sum('own_' ~ name, over='same_cell') }}
            / nullif({{ exact_sum('if(list_contains(run_years, run_year), strength, 0)', over='same_cell') }}, 0)
                as gear_{{ name }},
        {% endfor %}
        *
    from cells
    window same_cell as (partition by part_id, place, gear, age)
)

select
    expected.source_id,
    expected.part_id,
    fill_in(
        {{ phrase('gap_in.gear') }},
        json_object('water', if(expected.place = 'river_harvest', 'river', 'marine'), 'gear', expected.gear)
    ) as subset,
    expected.brood_year,
    expected.age,
    (expected.age + round(expected.ocean_age_shift))::integer as cohort_age,
    expected.place,
    expected.ocean_share,
    expected.stray_share,
    expected.gear_tags as tags,
    expected.gear_fish as fish
from expected
anti join {{ ref('int_coverage__absent_agencies') }} as agencies
    on
        expected.part_id = agencies.part_id and expected.brood_year = agencies.brood_year
        and expected.age = agencies.age and expected.place = agencies.place
where
    expected.statement is null and not expected.is_gap and expected.gear_fish > 0
    and not list_contains(expected.run_years, expected.run_year)
    -- A fishery that has no tags for longer was more likely closed.
    and list_has_any(expected.run_years, [expected.run_year - 1, expected.run_year - 2])
    and list_has_any(expected.run_years, [expected.run_year + 1, expected.run_year + 2])
qualify
    {{ exact_sum(
        'expected.gear_tags', over='(partition by expected.part_id, expected.place, expected.gear, expected.run_year)'
    ) }} >= {{ threshold('gap_in', 'gear_tags_from') }}
