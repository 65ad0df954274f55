with series as (
    select * from {{ ref('stg_study__natural_series') }}
),

pools as (
    select
        series.series,
        series.ages,
        series.pools_ages,
        broods.stock,
        broods.scenario,
        broods.brood_year,
        pools.*
    from series
    inner join {{ ref('int_cohorts__broods') }} as broods on {{ same_scenario('series', 'broods') }}
    inner join {{ ref('int_cohorts__pools') }} as pools on broods.cohort_id = pools.cohort_id
),

spawners as (
    select
        *,
        unnest(map_entries(spawner_tags), recursive := true)
    from pools
),

borrowers as (
    select
        *,
        unnest([x for x in ages if x > 2]) as borrowing_age
    from pools
    where pools_ages and is_ocean and age > 2 and list_contains(ages, age)
)

{% for kind, weight in [('tagged', '1'), ('hatchery', 'spawners.fish_per_tagged')] %}
    select
        spawners.series,
        spawners.brood_year,
        spawners.brood_year + spawners.spawner_age as year,
        '{{ kind }}' as kind,
        sites.site,
        spawners.spawner_age as age,
        0 as month,
        spawners.pool,
        spawners.value / spawners.tags * {{ weight }} as weight
    from spawners
    inner join {{ ref('stg_study__natural_sites') }} as sites
        on spawners.series = sites.series and {{ is_at_site('spawners.fishery_role', 'spawners.key') }}
    union all
{% endfor %}
-- The mortality that these contacts would have caused among unclipped fish of the borrowing age, by month of age.
{% set legal = 'greatest(legal.proportion_legal, stocks.min_proportion_legal)' %}
select
    borrowers.series,
    borrowers.brood_year,
    borrowers.brood_year + borrowers.age as year,
    'deaths' as kind,
    null as site,
    borrowers.borrowing_age as age,
    borrowers.month_index % 12 as month,
    borrowers.pool,
    borrowers.contacts * if(
        stocks.nonlanded_mortality,
        {{ impacts_per_contact(legal, 'borrowers.release_mortality', 'stocks.dropoff_mortality') }},
        {{ legal }}
    )
    - borrowers.contacts * borrowers.is_selective * {{ legal }} * (1 - selectivity.selective_release_mortality)
        as weight
from borrowers
inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('borrowers', 'stocks') }}
inner join {{ ref('int_natural__selectivity') }} as selectivity on borrowers.series = selectivity.series
inner join {{ ref('int_stocks__proportion_legal') }} as legal
    on
        stocks.size_input_id = legal.input_id
        and borrowers.year - borrowers.brood_year + 1 + borrowers.borrowing_age - borrowers.age = legal.size_age
        and borrowers.month = legal.month
        and borrowers.size_limit = legal.size_limit
