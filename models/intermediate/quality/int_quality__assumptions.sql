with used as (
    select
        cohort_id,
        {{ exact_sum('fish') }} as all_fish,
        {{ exact_sum('if(age < own_age, fish, 0)') }} / all_fish as older_share,
        {{ exact_sum('if(is_clip_contradicted, fish, 0)') }} / all_fish as contradicted_share,
        {{ exact_sum('if(is_clip_assumed, fish, 0)') }} / all_fish as unmarked_share,
        {{ exact_sum('if(is_net_as_troll, fish - landed_fish, 0)') }}
        / nullif({{ exact_sum("if(side = 'ocean', fish, 0)") }}, 0) as net_release_share,
        {{ exact_sum('if(is_unexpanded_carcass, fish, 0)') }}
        / nullif({{ exact_sum('if(is_spawner, fish, 0)') }}, 0) as unexpanded_share,
        {{ listing('if(is_unexpanded_carcass, year, null)') }} as unexpanded_years,
        {{ exact_sum('fish_over_bound') }} as fish_over_bound,
        max(own_age) as oldest,
        {{ listing('if(is_net_as_troll, fishery, null)') }} as nets
    from {{ ref('int_quality__recoveries') }}
    where disposition = 'used'
    group by cohort_id
),

-- The newest broods count as complete before their older fish can have returned.
older as (
    select
        used.cohort_id,
        max(used.oldest) over stock as oldest,
        if(
            broods.brood_year + broods.max_age = broods.data_through,
            greatest(used.older_share, median(used.older_share) over stock),
            used.older_share
        ) as older_share
    from used
    inner join {{ ref('int_cohorts__broods') }} as broods on used.cohort_id = broods.cohort_id
    window stock as (partition by broods.stock, broods.scenario)
),

unclipped as (
    select
        broods.cohort_id,
        sum(if(releases.counts_unclipped_fish, releases.counted_fish, 0)) / sum(releases.counted_fish) as share
    from {{ ref('int_cohorts__broods') }} as broods
    inner join {{ ref('int_stocks__releases') }} as releases on {{ same_cohort('broods', 'releases') }}
    where releases.is_selected
    group by broods.cohort_id
),

held as (
    select
        broods.cohort_id,
        broods.months_held,
        1 - (1 - stocks.early_mortality) ** least(broods.months_held, greatest(stocks.early_months, 0))
        * (1 - stocks.later_mortality) ** greatest(broods.months_held - greatest(stocks.early_months, 0), 0) as lost
    from {{ ref('int_cohorts__broods') }} as broods
    inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('broods', 'stocks') }}
    where not stocks.waits_for_release
)

select
    cohort_id,
    'older_fish' as check_id,
    older_share as share,
    null as tags,
    json_object('older_share', older_share, 'oldest', oldest) as details
from older
where older_share >= {{ threshold('older_fish', 'older_share_from') }}

union all
select
    cohort_id,
    'unexpanded_carcasses' as check_id,
    unexpanded_share as share,
    null as tags,
    json_object('unexpanded_share', unexpanded_share, 'unexpanded_years', unexpanded_years) as details
from used
where unexpanded_share >= {{ threshold('unexpanded_carcasses', 'unexpanded_share_from') }}

union all
select
    cohort_id,
    'expansions_bounded' as check_id,
    fish_over_bound / (all_fish + fish_over_bound) as share,
    null as tags,
    json_object('fish_over_bound', fish_over_bound, 'all_fish', all_fish) as details
from used
where
    fish_over_bound
    >= {{ threshold('expansions_bounded', 'share_from') }} * (all_fish + fish_over_bound)

union all
select
    cohort_id,
    'clip_unknown' as check_id,
    unmarked_share as share,
    null as tags,
    json_object('unmarked_share', unmarked_share) as details
from used
where unmarked_share >= {{ threshold('clip_unknown', 'unmarked_share_from') }}

union all
select
    cohort_id,
    'clip_contradicted' as check_id,
    contradicted_share as share,
    null as tags,
    json_object('contradicted_share', contradicted_share) as details
from used
where contradicted_share >= {{ threshold('clip_contradicted', 'contradicted_share_from') }}

union all
select
    cohort_id,
    'nets_as_troll' as check_id,
    net_release_share as share,
    null as tags,
    json_object('net_release_share', net_release_share, 'nets', nets) as details
from used
where net_release_share >= {{ threshold('nets_as_troll', 'net_release_share_from') }}

union all
select
    cohort_id,
    'mortality_before_release' as check_id,
    lost as share,
    null as tags,
    json_object('months_held', months_held, 'factor', 1 / (1 - lost)) as details
from held
where lost >= {{ threshold('mortality_before_release', 'lost_from') }}

union all
select
    cohort_id,
    'unclipped_tags' as check_id,
    share,
    null as tags,
    json_object('share', share) as details
from unclipped
where share >= {{ threshold('unclipped_tags', 'share_from') }}

union all
select
    broods.cohort_id,
    'chinook_rates' as check_id,
    null as share,
    null as tags,
    json_object('species', stocks.species_name) as details
from {{ ref('int_cohorts__broods') }} as broods
inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('broods', 'stocks') }}
where stocks.takes_chinook_rates
