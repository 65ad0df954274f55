with broods as (
    select
        broods.*,
        stocks.unsampled_river_years,
        stocks.unsampled_ocean_years,
        stocks.closed_years,
        stocks.closed_river_years,
        if(stocks.stated_data_through is null, stocks.data_through, null) as newest_run
    from {{ ref('int_cohorts__broods') }} as broods
    inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('broods', 'stocks') }}
),

found as (
    select
        recoveries.cohort_id,
        recoveries.place,
        recoveries.year,
        sum(recoveries.tags) as tags,
        coalesce({{ exact_sum('recoveries.fish / coalesce(dams.survival, 1)') }}, sum(recoveries.tags)) as fish
    from {{ ref('int_quality__recoveries') }} as recoveries
    inner join broods on recoveries.cohort_id = broods.cohort_id
    left join {{ ref('int_annual__escapement_dams') }} as dams
        on broods.stock = dams.stock and recoveries.year = dams.run_year and recoveries.is_spawner
    group by all
),

cells as (
    select
        broods.cohort_id,
        broods.stock,
        broods.scenario,
        sides.side,
        sides.place,
        sides.place in ('ocean', 'river_harvest') as is_catch,
        lives.years_old,
        broods.brood_year + lives.years_old as year,
        coalesce(found.tags, 0) as tags,
        coalesce(found.fish, 0) as fish,
        -- The newest run is often reported in part.
        if(
            sides.side = 'river' and broods.brood_year + lives.years_old = broods.newest_run,
            {{ threshold('year_gap', 'newest_run_share_of_expected_up_to') }},
            {{ threshold('year_gap', 'share_of_expected_up_to') }}
        ) as too_little,
        list_contains(
            if(sides.side = 'river', broods.unsampled_river_years, broods.unsampled_ocean_years),
            broods.brood_year + lives.years_old
        ) as is_unsampled,
        is_catch and list_contains(
            if(sides.side = 'river', broods.closed_river_years, broods.closed_years),
            broods.brood_year + lives.years_old
        ) as is_closed
    from broods
    cross join (
        values ('river', 'hatchery'), ('river', 'spawning_ground'), ('river', 'river_harvest'), ('ocean', 'ocean')
    ) as sides (side, place)
    inner join range(1, 10) as lives (years_old)
        on lives.years_old <= least(broods.max_age, broods.data_through - broods.brood_year)
    left join found
        on
            broods.cohort_id = found.cohort_id
            and sides.place = found.place
            and broods.brood_year + lives.years_old = found.year
    anti join {{ ref('int_annual__escapement_cohorts') }} as outside
        on
            broods.cohort_id = outside.cohort_id and lives.years_old = outside.age and outside.replaces_recoveries
            and sides.place in ('hatchery', 'spawning_ground')
),

sized as (
    select
        *,
        sum(tags) over (partition by cohort_id) as brood_tags
    from cells
),

patterned as (
    select
        *,
        sum(tags) filter (where not is_unsampled) over same_age
        / nullif(sum(brood_tags) filter (where not is_unsampled) over same_age, 0) as usual_share,
        {{ exact_sum('if(is_unsampled, 0, fish)', over='same_age') }}
        / nullif(sum(brood_tags) filter (where not is_unsampled) over same_age, 0) as usual_fish
    from sized
    window same_age as (partition by stock, scenario, place, years_old)
),

expected as (
    select
        *,
        -- Rounded as the sum's terms are, and then down, so that no sum of shares passes 1.
        floor(
            1e6 * round(usual_fish, 6)
            / nullif({{ exact_sum('round(usual_fish, 6)', over='(partition by cohort_id, is_catch)') }}, 0)
        ) / 1e6 as share_of_side,
        -- The floor keeps the ratio finite where one age and place hold almost the whole brood.
        (brood_tags - tags) * usual_share
        / greatest({{ exact_sum('usual_share', over='(partition by cohort_id)') }} - usual_share, 0.05)
            as expected_tags
    from patterned
),

compared as (
    select
        *,
        sum(tags) over same_year as year_tags,
        {{ exact_sum('if(is_catch, usual_fish, 0)', over='(partition by cohort_id)') }}
        / nullif({{ exact_sum('usual_fish', over='(partition by cohort_id)') }}, 0) as caught_share,
        {{ exact_sum('expected_tags', over='same_year') }} as expected_year_tags,
        -- With no other brood to show what the year should hold, an unsampled one is taken to matter.
        coalesce(
            {{ exact_sum('share_of_side', over='(partition by cohort_id, side, is_catch, year)') }},
            (years_old >= 3)::integer
        ) as share_of_year
    from expected
    window same_year as (partition by stock, scenario, place, year)
)

select
    cohort_id,
    side,
    place,
    is_catch,
    years_old,
    year,
    share_of_side,
    share_of_year,
    year_tags,
    expected_year_tags,
    is_unsampled,
    not is_unsampled and not is_closed
    and expected_year_tags >= {{ threshold('year_gap', 'expected_tags_from') }}
    and year_tags <= too_little * expected_year_tags
    -- River fisheries open and close for years at a time, so only a single year without them is a gap.
    and (place != 'river_harvest' or (
        select count(distinct nearby.year) from compared as nearby
        where
            nearby.stock = compared.stock and nearby.scenario = compared.scenario and nearby.place = compared.place
            and abs(nearby.year - compared.year) = 1
            and nearby.year_tags > nearby.too_little * nearby.expected_year_tags
    ) = 2) as is_gap,
    -- Roughly how far the exploitation rate or the survival would move, were these fish missing.
    share_of_side * if(is_catch, greatest(caught_share, 1 - caught_share), 1 - caught_share) as effect
from compared
