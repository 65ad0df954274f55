with recovered as (
    select
        stock,
        scenario,
        tag_code,
        {{ exact_sum('expansion * tagging_weight') }} as fish
    from {{ ref('int_recoveries__of_stocks') }}
    where disposition = 'used'
    group by all
),

release_groups as (
    select
        releases.*,
        recovered.fish,
        greatest(
            {{ month_index(
                'releases.release_year - releases.brood_year', 'coalesce(releases.release_month, 1)', 'stocks.birthday'
            ) }},
            0
        ) as months_held
    from {{ ref('int_stocks__releases') }} as releases
    inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('releases', 'stocks') }}
    left join recovered on {{ same_scenario('releases', 'recovered') }} and releases.tag_code = recovered.tag_code
    where releases.is_selected and releases.is_in_broods and releases.released > 0
),

broods as (
    select
        stock,
        scenario,
        brood_year,
        sum(released) as released,
        sum(released) / sum(counted_fish) as tagging_weight,
        -- The months from the start of age 2 to the release, averaged over the fish recovered.
        coalesce(round({{ exact_sum('months_held * fish') }} / nullif({{ exact_sum('fish') }}, 0)), 0)::integer
            as months_held
    from release_groups
    group by all
)

select
    row_number() over (order by broods.stock, broods.scenario, broods.brood_year) as cohort_id,
    broods.*,
    stocks.birthday,
    stocks.is_annual,
    stocks.first_age,
    stocks.max_age,
    stocks.counts_nonlanded_deaths,
    stocks.data_through,
    stocks.is_simulated,
    if(stocks.waits_for_release, broods.months_held, 0) as months_without_mortality
from broods
inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('broods', 'stocks') }}
