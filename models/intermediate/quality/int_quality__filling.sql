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

-- A site that the study counts, and that matters to the stock, has neither a count nor a tag between years that have.
uncounted as (
    select
        stock,
        scenario,
        site,
        run_year,
        'no_count' as outcome
    from site_fish
    window of_site as (partition by stock, scenario, site_id)
    qualify
        fish = 0 and not list_contains(counted_years, run_year)
        and run_year between list_min(counted_years) and list_max(counted_years)
        and {{ exact_sum('fish', over='of_site') }}
        > {{ exact_sum('all_fish', over='of_site') }} * {{ threshold('run_filled', 'share_above') }}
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
        when 'no_count' then 'site_not_filled.no_count'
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
