with origins as (
    select
        cohort_id,
        origin,
        sum(if(place = 'hatchery', 0, tags)) as other_tags,
        {{ exact_sum(exact_sum('if(is_spawner, landed_fish, 0)'), over='(partition by cohort_id)') }} as spawners
    from {{ ref('int_quality__recoveries') }}
    group by cohort_id, origin
),

returned as (
    select
        cohort_id,
        origin,
        year,
        sum(tags) as tags,
        {{ exact_sum('landed_fish') }} as fish
    from {{ ref('int_quality__recoveries') }}
    where place = 'hatchery'
    group by all
),

cells as (
    select
        broods.stock,
        broods.scenario,
        origins.*,
        lives.age,
        broods.brood_year + lives.age as year,
        coalesce(returned.tags, 0) as tags,
        coalesce(returned.fish, 0) as fish
    from {{ ref('int_cohorts__broods') }} as broods
    inner join origins on broods.cohort_id = origins.cohort_id and origins.origin is not null
    inner join range(2, 10) as lives (age)
        on lives.age <= least(broods.max_age, broods.data_through - broods.brood_year)
    left join returned
        on
            origins.cohort_id = returned.cohort_id
            and origins.origin = returned.origin
            and broods.brood_year + lives.age = returned.year
    anti join {{ ref('int_annual__escapement_cohorts') }} as outside
        on broods.cohort_id = outside.cohort_id and lives.age = outside.age and outside.replaces_recoveries
),

expected as (
    select
        *,
        other_tags / nullif(sum(other_tags) over same_age, 0) as weight,
        weight * sum(tags) over same_age as expected_tags,
        weight * {{ exact_sum('fish', over='same_age') }} as expected_fish
    from cells
    window same_age as (partition by stock, scenario, origin, age)
),

gaps as (
    select
        *,
        sum(tags) over same_year as year_tags,
        {{ exact_sum('expected_tags', over='same_year') }} as expected_year_tags
    from expected
    window same_year as (partition by stock, scenario, origin, year)
    qualify
        expected_year_tags >= {{ threshold('hatchery_year_missing', 'expected_tags_from') }}
        and year_tags <= expected_year_tags * {{ threshold('hatchery_year_missing', 'share_of_expected_up_to') }}
        and sum(tags) over (partition by stock, scenario, year) > year_tags
        and expected_fish >= spawners * {{ threshold('hatchery_year_missing', 'share_of_one_gap_from') }}
),

names as (
    select
        hatchery_location_code as origin,
        min(coalesce(hatchery_location_name, hatchery_location_code)) as name
    from {{ ref('int_stocks__release_groups') }}
    group by all
)

{% set missing = exact_sum('gaps.expected_fish') %}
select
    gaps.cohort_id,
    'hatchery_year_missing' as check_id,
    {{ missing }} / ({{ missing }} + max(gaps.spawners)) as share,
    sum(gaps.year_tags) as tags,
    json_object('gaps', string_agg(
        fill_in(
            if(
                gaps.year_tags = 0,
                {{ phrase('hatchery_year_missing.no_tags') }},
                {{ phrase('hatchery_year_missing.gap') }}
            ),
            json_object(
                'hatchery', names.name, 'tags', gaps.year_tags, 'year', gaps.year, 'expected', gaps.expected_year_tags
            )
        ),
        ', and ' order by gaps.year, gaps.origin
    )) as details
from gaps
inner join names on gaps.origin = names.origin
group by gaps.cohort_id
having
    {{ missing }} / ({{ missing }} + max(gaps.spawners))
    >= {{ threshold('hatchery_year_missing', 'missing_share_from') }}
