with broods as (
    select
        cohort_id,
        {{ exact_sum('filled_spawners + abs(filled_harvest)') }} as filled_fish,
        {{ exact_sum('impacts + river_harvest + spawners') }} as fish
    from {{ ref('int_cohorts__totals') }}
    group by cohort_id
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
    if(bool_or(sites.outcome = 'no_share'), 'site_not_filled', 'site_not_filled.few_tags') as check_id,
    null as share,
    null as tags,
    json_object('sites', {{ listing('sites.site') }}, 'years', year_ranges(list(distinct sites.run_year))) as details
from {{ ref('int_cohorts__site_years') }} as sites
inner join {{ ref('int_cohorts__broods') }} as broods on {{ same_scenario('sites', 'broods') }}
inner join {{ ref('int_coverage__broods') }} as ages on broods.cohort_id = ages.cohort_id
where
    sites.outcome in ('no_share', 'few_tags')
    and sites.share is distinct from 0
    and sites.run_year <= broods.data_through
    and sites.run_year - broods.brood_year between ages.first_adult_age and ages.last_adult_age
    and sites.run_year - broods.brood_year <= broods.max_age
group by broods.cohort_id
