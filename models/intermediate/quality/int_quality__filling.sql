with broods as (
    select
        cohort_id,
        {{ exact_sum('filled_spawners + abs(filled_harvest)') }} as filled_fish,
        {{ exact_sum('impacts + river_harvest + spawners') }} as fish
    from {{ ref('int_cohorts__totals') }}
    group by cohort_id
),

sites as (
    select
        stock,
        scenario,
        site_id,
        min(site) as site,
        list(run_year) as counted_years
    from {{ ref('int_cohorts__site_counts') }}
    group by all
),

site_fish as (
    select
        sites.*,
        tags.run_year,
        {{ exact_sum('if(list_contains(tags.site_ids, sites.site_id), tags.fish, 0)') }} as fish,
        {{ exact_sum('tags.fish') }} as all_fish
    from sites
    inner join {{ ref('int_cohorts__spawner_tags') }} as tags on {{ same_scenario('sites', 'tags') }}
    group by all
),

sized as (
    select
        site_fish.*,
        list_contains(site_fish.counted_years, site_fish.run_year) as is_counted,
        coalesce(filled.added_fish, 0) as added_fish
    from site_fish
    left join {{ ref('int_cohorts__site_years') }} as filled
        on
            {{ same_scenario('site_fish', 'filled') }} and site_fish.site_id = filled.site_id
            and site_fish.run_year = filled.run_year and filled.outcome = 'filled'
),

-- A site that matters to the stock in the years of its counts has neither a count nor a tag in another.
uncounted as (
    select
        stock,
        scenario,
        site,
        run_year,
        'uncounted' as outcome
    from sized
    window of_site as (partition by stock, scenario, site_id)
    qualify
        fish = 0 and not is_counted
        and {{ exact_sum('if(is_counted, fish + added_fish, 0)', over='of_site') }}
        > {{ exact_sum('if(is_counted, all_fish + added_fish, 0)', over='of_site') }}
        * {{ threshold('run_filled', 'share_above') }}
),

stated_rates as (
    select
        stock,
        scenario,
        avg(rate order by year, age) as usual_rate,
        list(distinct year) as years
    from {{ ref('int_cohorts__river_rates') }}
    group by stock, scenario
),

-- The years that have river catch, or are known to have had none.
river_years as (
    select
        stock,
        scenario,
        brood_year + own_age as run_year
    from {{ ref('int_recoveries__of_stocks') }}
    where disposition = 'used' and fishery_role = 'river_harvest'
    union
    select
        sources.source as stock,
        sources.scenario,
        stated.run_year
    from {{ ref('int_coverage__statements') }} as stated
    inner join {{ ref('int_coverage__broods') }} as sources on stated.source_id = sources.source_id
    where stated.place = 'river_harvest' and sources.source_type = 'stock'
),

-- An age with neither a rate nor river catch. In a year that has rates, the tags of other ages do not vouch for it.
unrated as (
    select
        totals.cohort_id,
        list(broods.brood_year + totals.age) as years,
        {{ exact_sum('totals.spawners * stated_rates.usual_rate / (1 - stated_rates.usual_rate)') }} as fish
    from {{ ref('int_cohorts__totals') }} as totals
    inner join {{ ref('int_cohorts__broods') }} as broods on totals.cohort_id = broods.cohort_id
    inner join stated_rates on {{ same_scenario('broods', 'stated_rates') }}
    anti join {{ ref('int_cohorts__river_rates') }} as rates
        on totals.cohort_id = rates.cohort_id and totals.age = rates.age
    anti join river_years
        on
            {{ same_scenario('broods', 'river_years') }} and broods.brood_year + totals.age = river_years.run_year
            and not list_contains(stated_rates.years, river_years.run_year)
    where totals.spawners > 0 and totals.river_harvest = 0
    group by totals.cohort_id
),

unfilled as (
    select * from uncounted
    union all
    select
        stock,
        scenario,
        site,
        run_year,
        outcome
    from {{ ref('int_cohorts__site_years') }}
    where outcome in ('no_share', 'few_tags') and share is distinct from 0
),

selective_years as (
    select
        stock,
        scenario,
        run_year
    from {{ ref('int_recoveries__of_stocks') }}
    where disposition = 'used' and fishery_role = 'river_harvest'
    group by all
    having avg(is_selective::integer) > {{ threshold('river_rate_selective', 'share_above') }}
)

select
    cohort_id,
    'run_filled' as check_id,
    least(filled_fish / fish, 1) as share,
    null as tags,
    json_object('share', share) as details
from broods
where filled_fish > fish * {{ threshold('run_filled', 'share_above') }}

union all
select
    broods.cohort_id,
    case unfilled.outcome
        when 'no_share' then 'site_not_filled'
        when 'uncounted' then 'site_not_filled.no_count'
        else 'site_not_filled.few_tags'
    end as check_id,
    null as share,
    null as tags,
    json_object('sites', {{ listing('unfilled.site') }}, 'years', year_ranges(list(distinct unfilled.run_year)))
        as details
from unfilled
inner join {{ ref('int_cohorts__broods') }} as broods on {{ same_scenario('unfilled', 'broods') }}
inner join {{ ref('int_coverage__broods') }} as ages on broods.cohort_id = ages.cohort_id
where
    unfilled.run_year <= broods.data_through
    and unfilled.run_year - broods.brood_year between 2 and least(ages.last_adult_age, broods.max_age)
group by broods.cohort_id, unfilled.outcome

-- Clipped and unclipped fish have different rates in a selective fishery, and a stated rate is only one.
union all
select
    rates.cohort_id,
    'river_rate_selective' as check_id,
    null as share,
    null as tags,
    json_object('years', year_ranges(list(distinct rates.year))) as details
from {{ ref('int_cohorts__river_rates') }} as rates
inner join selective_years on {{ same_scenario('rates', 'selective_years') }}
where
    rates.rate > 0
    and abs(rates.year - selective_years.run_year) <= {{ threshold('river_rate_selective', 'years_up_to') }}
group by rates.cohort_id

union all
select
    unrated.cohort_id,
    'river_rate_missing' as check_id,
    null as share,
    null as tags,
    json_object('years', year_ranges(unrated.years)) as details
from unrated
inner join broods on unrated.cohort_id = broods.cohort_id
where unrated.fish > broods.fish * {{ threshold('river_rate_missing', 'share_above') }}
