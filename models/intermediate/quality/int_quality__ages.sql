with totals as (
    select
        *,
        sum(tags + outside_tags) over from_age as later_tags,
        sum(tags + outside_tags - ocean_tags) over from_age as later_river_tags,
        {{ exact_sum('impacts + river_harvest + spawners', over='from_age') }} as later_fish,
        {{ exact_sum('impacts + river_harvest', over='brood') }} as caught,
        {{ exact_sum('spawners', over='brood') }} as escaped
    from {{ ref('int_cohorts__totals') }}
    window brood as (partition by cohort_id), from_age as (partition by cohort_id order by age desc)
),

gaps as (
    select
        years.cohort_id,
        years.year,
        years.years_old as first_age,
        -- Under the monthly method, a calendar year's catch is of two ages.
        years.years_old + (years.side = 'ocean' and not broods.is_annual)::integer as last_age,
        years.share_of_side * if(years.is_catch, totals.caught, totals.escaped) as missing
    from {{ ref('int_quality__sampled_years') }} as years
    inner join {{ ref('int_cohorts__broods') }} as broods on years.cohort_id = broods.cohort_id
    inner join totals on broods.cohort_id = totals.cohort_id and broods.first_age = totals.age
    where
        (years.is_gap or years.is_unsampled)
        and years.share_of_side >= {{ threshold('age_data_missing', 'share_of_one_gap_from') }}
    {% for model in ['outside_gaps', 'dam_gaps'] %}
        union all
        select
            cohort_id,
            year,
            age as first_age,
            age as last_age,
            missing
        from {{ ref('int_quality__' ~ model) }}
    {% endfor %}
),

first_sizes as (
    select
        input_id,
        min(age * 12 + month - 1) as size_month
    from {{ ref('stg_inputs__size_at_age') }}
    group by input_id
),

unsized as (
    select
        pools.cohort_id,
        pools.age
    from {{ ref('int_cohorts__pools') }} as pools
    inner join {{ ref('int_cohorts__broods') }} as broods on pools.cohort_id = broods.cohort_id
    inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('broods', 'stocks') }}
    inner join first_sizes on stocks.size_input_id = first_sizes.input_id
    where pools.is_ocean and stocks.nonlanded_mortality
    group by all
    having
        sum(if(pools.size_month < first_sizes.size_month, pools.tags, 0))
        > sum(pools.tags) * {{ threshold('age_without_sizes', 'share_of_tags_above') }}
),

affected as (
    select
        totals.cohort_id,
        totals.age,
        {{ listing('gaps.year') }} as years
    from totals
    inner join gaps on totals.cohort_id = gaps.cohort_id and totals.age <= gaps.last_age
    where
        totals.age >= gaps.first_age
        or gaps.missing >= totals.later_fish * {{ threshold('age_data_missing', 'share_of_older_fish_from') }}
    group by all
)

select
    totals.cohort_id,
    totals.age,
    nullif(concat_ws(
        '; ',
        {{ if_few_tags('age_few_tags', 'totals.later_tags') }},
        {{ if_few_tags('age_few_river_tags', 'totals.later_river_tags') }},
        fill_in({{ phrase('age_data_missing') }}, json_object('years', affected.years)),
        if(unsized.age is null, null, {{ phrase('age_without_sizes') }})
    ), '') as reason,
    affected.years is not null as has_gap
from totals
left join affected on totals.cohort_id = affected.cohort_id and totals.age = affected.age
left join unsized on totals.cohort_id = unsized.cohort_id and totals.age = unsized.age
