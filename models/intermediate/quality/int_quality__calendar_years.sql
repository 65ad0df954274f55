with fished as (
    select
        stock,
        scenario,
        brood_year,
        age,
        sum(adult_equivalents order by group_id, is_terminal) as fish
    from {{ ref('int_cohorts__fisheries') }}
    group by all
),

lacking as (
    select
        cohort_id,
        age,
        impacts + river_harvest + spawners as fish
    from {{ ref('int_coverage__cohort_missing') }}
    {% for model in ['outside_gaps', 'dam_gaps'] %}
        union all
        select
            cohort_id,
            age,
            missing as fish
        from {{ ref('int_quality__' ~ model) }}
    {% endfor %}
),

missing as (
    select
        cohort_id,
        age,
        {{ exact_sum('fish') }} as fish
    from lacking
    group by all
),

ages as (
    select
        rates.stock,
        rates.scenario,
        rates.age,
        rates.brood_year,
        rates.tags,
        rates.outside_spawners,
        rates.status,
        broods.quality,
        broods.cohort_id in (
            select cautions.cohort_id from {{ ref('int_quality__cautions') }} as cautions
            where cautions.indicates_bias
        ) as lacks_fish,
        coalesce(missing.fish, 0) as missing_fish,
        rates.spawners + coalesce(fished.fish, 0) as fish
    from {{ ref('cohort_rates') }} as rates
    inner join {{ ref('int_quality__broods') }} as broods on {{ same_cohort('rates', 'broods') }}
    left join missing on broods.cohort_id = missing.cohort_id and rates.age = missing.age
    left join fished on {{ same_cohort('rates', 'fished') }} and rates.age = fished.age
    where rates.ocean_abundance is not null
),

usual as (
    select
        stock,
        scenario,
        age,
        avg(fish order by brood_year) as mean_fish
    from ages
    group by all
),

shares as (
    select
        *,
        mean_fish / nullif({{ exact_sum('mean_fish', over='(partition by stock, scenario)') }}, 0) as share
    from usual
),

years as (
    select
        ages.stock,
        ages.scenario,
        ages.brood_year + ages.age as year,
        count(*)::integer as ages,
        sum(ages.tags)::integer as tags,
        sum(ages.tags) + {{ exact_sum('ages.outside_spawners') }} as evidence,
        coalesce({{ exact_sum('shares.share') }}, 0) as coverage,
        bool_or(ages.status = 'projected') as is_projected,
        {{ exact_sum("if(ages.quality = 'doubtful', ages.fish, 0)") }} / nullif({{ exact_sum('ages.fish') }}, 0)
            as doubtful_share,
        -- Where fish are missing, and not just few, their age's usual share says how much they matter.
        {{ exact_sum("if(ages.lacks_fish, shares.share, 0)") }} / nullif(coverage, 0) as incomplete_share,
        {{ exact_sum('ages.missing_fish') }} / nullif({{ exact_sum('ages.fish + ages.missing_fish') }}, 0)
            as missing_share,
        nullif({{ listing("if(ages.quality = 'doubtful', ages.brood_year, null)") }}, '') as doubtful_broods
    from ages
    inner join shares on {{ same_scenario('ages', 'shares') }} and ages.age = shares.age
    group by all
),

explained as (
    select
        years.*,
        nullif(concat_ws(
            '; ',
            if(
                years.coverage < {{ threshold('year_lacks_ages', 'coverage_below') }},
                fill_in({{ phrase('year_lacks_ages') }}, json_object('share', 1 - years.coverage)),
                null
            ),
            if(
                years.doubtful_share >= {{ threshold('year_of_doubtful_broods', 'share_from') }}
                or years.incomplete_share >= {{ threshold('year_of_doubtful_broods', 'incomplete_share_from') }},
                fill_in(
                    {{ phrase('year_of_doubtful_broods') }},
                    json_object(
                        'share', greatest(years.doubtful_share, years.incomplete_share),
                        'brood_years', years.doubtful_broods
                    )
                ),
                null
            ),
            if(
                years.missing_share >= {{ threshold('year_lacks_fish', 'share_from') }},
                fill_in({{ phrase('year_lacks_fish') }}, json_object('share', years.missing_share)),
                null
            ),
            {{ if_few_tags('year_few_tags', 'years.evidence') }}
        ), '') as reason
    from years
)

select
    years.*,
    case
        when years.coverage < {{ threshold('year_lacks_ages', 'unusable_below') }} then 'unusable'
        when years.reason is null then 'sound'
        else 'doubtful'
    end as quality,
    stocks.counts_nonlanded_deaths,
    stocks.is_simulated
from explained as years
inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('years', 'stocks') }}
