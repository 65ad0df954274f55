with codes as (
    select
        releases.stock,
        releases.brood_year,
        releases.tag_code,
        totals.fish
    from {{ ref('int_stocks__releases') }} as releases
    left join {{ ref('int_programs__code_totals') }} as totals on releases.tag_code = totals.tag_code
    where releases.scenario = 'baseline' and releases.is_selected and releases.is_in_broods and releases.tagged > 0
    window brood as (partition by releases.stock, releases.brood_year)
    qualify count(totals.tag_code) over brood = count(*) over brood
),

in_programs as (
    select
        recoveries.row_id,
        recoveries.exclusion,
        if(recoveries.exclusion is null, recoveries.expansion, 0) as fish
    from {{ ref('int_programs__recoveries') }} as recoveries
    semi join codes on recoveries.tag_code = codes.tag_code
    where not recoveries.is_of_release_year
),

compared as (
    select
        tags.stock,
        tags.brood_year,
        coalesce(in_programs.fish, 0) - if(tags.disposition = 'used', tags.expansion, 0) as fish,
        -- No other difference is allowed, so a correction that only one of the two applies stops the refresh.
        case
            when tags.disposition in (
                'unclipped_group', 'unclipped_fish', 'excluded_fishery', 'no_fishery_group', 'no_expansion',
                'no_month', 'age_out_of_range', 'unreadable'
            ) then tags.disposition
            when tags.disposition != 'used' then null
            when in_programs.row_id is null then 'young_or_misread'
            when in_programs.exclusion is null and stocks.is_annual then 'annual_expansion'
        end as reason
    from {{ ref('int_recoveries__of_stocks') }} as tags
    inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('tags', 'stocks') }}
    semi join codes on tags.tag_code = codes.tag_code
    left join in_programs on tags.row_id = in_programs.row_id
    where tags.scenario = 'baseline'
),

reasons as (
    select
        stock,
        brood_year,
        reason,
        {{ exact_sum('fish') }} as reason_fish
    from compared
    where reason is not null
    group by all
    having reason_fish != 0
),

named as (
    select
        stock,
        brood_year,
        {{ exact_sum('reason_fish') }} as fish,
        string_agg(format('{} {:+.1f}', reason, reason_fish), ', ' order by reason) as differences
    from reasons
    group by all
),

parts as (
    select
        cohort_id,
        tags * expansion as fish
    from {{ ref('int_cohorts__pools') }}
    union all
    select
        cohort_id,
        tagged_spawners as fish
    from {{ ref('int_annual__escapement_cohorts') }}
),

in_stocks as (
    select
        cohort_id,
        {{ exact_sum('fish') }} as fish
    from parts
    group by cohort_id
)

select
    'stock_and_programs_have_same_fish' as account,
    broods.stock as name,
    broods.scenario as detail,
    broods.brood_year as year,
    {{ exact_sum('codes.fish') }} as expected_fish,
    coalesce(in_stocks.fish, 0) + coalesce(named.fish, 0) as accounted_fish,
    named.differences
from {{ ref('int_cohorts__broods') }} as broods
inner join codes on broods.stock = codes.stock and broods.brood_year = codes.brood_year
left join in_stocks on broods.cohort_id = in_stocks.cohort_id
left join named on broods.stock = named.stock and broods.brood_year = named.brood_year
where broods.scenario = 'baseline'
group by broods.stock, broods.scenario, broods.brood_year, in_stocks.fish, named.fish, named.differences
