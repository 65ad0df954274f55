with totals as (
    select
        *,
        sum(tags + outside_tags) over from_age as later_tags,
        sum(tags + outside_tags - ocean_tags) over from_age as later_river_tags,
        {{ exact_sum('impacts + river_harvest + spawners', over='from_age') }} as later_fish,
        {{ exact_sum('filled_spawners + abs(filled_harvest)', over='from_age') }} as later_filled_fish,
        {{ exact_sum('impacts + river_harvest', over='brood') }} as caught,
        {{ exact_sum('spawners', over='brood') }} as escaped
    from {{ ref('int_cohorts__totals') }}
    window brood as (partition by cohort_id), from_age as (partition by cohort_id order by age desc)
),

{% set is_counted = "omission in ('ocean_excluded', 'river_excluded', 'unresolved', 'carcasses')" %}
lacking as (
    select
        *,
        -- Excluded fish are counted, so more of them can be allowed than of those that are only expected.
        if(
            {{ is_counted }},
            {{ threshold('age_data_missing', 'excluded_share_from') }},
            {{ threshold('age_data_missing', 'share_of_older_fish_from') }}
        ) as share_from,
        {{ exact_sum('impacts', over='alike') }} as age_impacts,
        {{ exact_sum('river_harvest + spawners', over='alike') }} as age_run
    from {{ ref('int_coverage__cohort_missing') }}
    window alike as (partition by cohort_id, age, {{ is_counted }})
),

gaps as (
    select
        lacking.cohort_id,
        lacking.run_year as year,
        lacking.age,
        lacking.age_impacts + lacking.age_run as missing,
        lacking.share_from,
        lacking.age_impacts > totals.impacts * lacking.share_from
        or lacking.age_run > (totals.river_harvest + totals.spawners) * lacking.share_from as moves_own_age
    from lacking
    inner join totals on lacking.cohort_id = totals.cohort_id and lacking.age = totals.age
    where missing >= (totals.caught + totals.escaped) * {{ threshold('age_data_missing', 'share_of_one_gap_from') }}
    {% for model in ['outside_gaps', 'dam_gaps'] %}
        union all
        select
            cohort_id,
            year,
            age,
            missing,
            {{ threshold('age_data_missing', 'share_of_older_fish_from') }} as share_from,
            true as moves_own_age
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
    inner join gaps on totals.cohort_id = gaps.cohort_id and totals.age <= gaps.age
    where (totals.age = gaps.age and gaps.moves_own_age) or gaps.missing >= totals.later_fish * gaps.share_from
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
        if(
            totals.later_filled_fish > totals.later_fish * {{ threshold('run_filled', 'share_above') }},
            {{ phrase('age_filled') }},
            null
        ),
        if(unsized.age is null, null, {{ phrase('age_without_sizes') }})
    ), '') as reason,
    affected.years is not null as has_gap
from totals
left join affected on totals.cohort_id = affected.cohort_id and totals.age = affected.age
left join unsized on totals.cohort_id = unsized.cohort_id and totals.age = unsized.age
