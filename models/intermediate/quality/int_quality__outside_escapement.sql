with unstated as (
    select
        cohort_id,
        {{ exact_sum('missing') }} / ({{ exact_sum('missing') }} + max(brood_spawners)) as share,
        {{ listing('year') }} as years
    from {{ ref('int_quality__outside_gaps') }}
    group by cohort_id
),

dams as (
    select
        totals.cohort_id,
        {{ exact_sum('gaps.missing') }} / {{ exact_sum('totals.spawners') }} as share,
        {{ listing('gaps.year') }} as years
    from {{ ref('int_cohorts__totals') }} as totals
    left join {{ ref('int_quality__dam_gaps') }} as gaps on totals.cohort_id = gaps.cohort_id and totals.age = gaps.age
    group by totals.cohort_id
),

recovered as (
    select
        stock,
        scenario,
        tag_code,
        count(*) as tags
    from {{ ref('int_recoveries__of_stocks') }}
    where stock is not null
    group by all
),

codes as (
    select
        broods.cohort_id,
        coalesce(sum(recovered.tags), 0) as tags,
        sum(if(recovered.tags is null, releases.counted_fish, 0)) / sum(releases.counted_fish) as share,
        {{ listing('if(recovered.tags is null, releases.tag_code, null)') }} as tag_codes
    from {{ ref('int_cohorts__broods') }} as broods
    inner join {{ ref('int_stocks__releases') }} as releases on {{ same_cohort('broods', 'releases') }}
    left join recovered on {{ same_scenario('broods', 'recovered') }} and releases.tag_code = recovered.tag_code
    semi join {{ ref('int_annual__escapement_cohorts') }} as outside
        on broods.cohort_id = outside.cohort_id and outside.spawners > 0
    where releases.is_selected and releases.counted_fish > 0
    group by broods.cohort_id
),

counted as (
    select
        stock,
        scenario,
        tag_code,
        sum(spawners order by age) as spawners
    from {{ ref('int_annual__escapement_rows') }}
    where tag_code is not null
    group by all
),

uncounted as (
    select
        broods.cohort_id,
        sum(counted.spawners order by counted.tag_code) as spawners,
        sum(if(counted.spawners is null, releases.counted_fish, 0)) / sum(releases.counted_fish) as share,
        {{ listing('if(counted.spawners is null, releases.tag_code, null)') }} as tag_codes
    from {{ ref('int_cohorts__broods') }} as broods
    inner join {{ ref('int_stocks__releases') }} as releases on {{ same_cohort('broods', 'releases') }}
    left join counted on {{ same_scenario('broods', 'counted') }} and releases.tag_code = counted.tag_code
    semi join {{ ref('int_annual__escapement_outside') }} as outside
        on {{ same_cohort('broods', 'outside') }} and outside.is_replacement
    where releases.is_selected and releases.counted_fish > 0
    group by broods.cohort_id
)

select
    cohort_id,
    'outside_year_missing' as check_id,
    share,
    null as tags,
    json_object('years', years, 'share', share) as details
from unstated
where share >= {{ threshold('outside_year_missing', 'share_from') }}

union all
select
    cohort_id,
    'dam_survival_missing' as check_id,
    least(share, 1) as share,
    null as tags,
    json_object('years', years, 'share', share) as details
from dams
where share >= {{ threshold('dam_survival_missing', 'share_from') }}

union all
select
    cohort_id,
    if(tags = 0, 'tag_code_not_recovered.unusable', 'tag_code_not_recovered') as check_id,
    share,
    tags,
    json_object('tag_codes', tag_codes, 'share', share) as details
from codes
-- A small group may have no recovery at random.
where
    tags = 0
    or (
        share >= {{ threshold('tag_code_not_recovered', 'share_from') }}
        and tags * share / (1 - share) >= {{ threshold('tag_code_not_recovered', 'expected_tags_from') }}
    )

union all
select
    cohort_id,
    'outside_codes_missing' as check_id,
    share,
    null as tags,
    json_object('tag_codes', tag_codes, 'share', share) as details
from uncounted
where
    share >= {{ threshold('outside_codes_missing', 'share_from') }}
    and spawners * share / (1 - share) >= {{ threshold('outside_codes_missing', 'expected_spawners_from') }}
