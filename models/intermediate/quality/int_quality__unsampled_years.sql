with broods as (
    select * from {{ ref('int_coverage__broods') }}
),

years as (
    select distinct
        broods.source_id,
        broods.brood_year,
        broods.cohort_id,
        stated.run_year,
        stated.run_year - broods.brood_year as age,
        list_contains({{ marine_places() }}, stated.place) as is_ocean
    from broods
    inner join {{ ref('int_cohorts__broods') }} as cohorts on broods.cohort_id = cohorts.cohort_id
    inner join {{ ref('int_coverage__statements') }} as stated
        on broods.source_id = stated.source_id and stated.statement = 'unsampled'
    where
        stated.run_year between broods.brood_year + 1
        and least(broods.brood_year + cohorts.max_age, broods.data_through)
),

cells as (
    select
        source_id,
        brood_year,
        age,
        is_catch,
        list_contains({{ marine_places() }}, place) as is_ocean,
        statement,
        expected_tags * expansion / nullif(
            {{ exact_sum('expected_tags * expansion', over='(partition by source_id, brood_year, is_catch)') }}, 0
        ) as share
    from {{ ref('int_coverage__fits') }}
    where statement is distinct from 'yet_to_come' and source_id in (select years.source_id from years)
),

-- Whether another brood was sampled at that age, and so shows what the year should hold.
comparable as (
    select distinct
        years.cohort_id,
        years.run_year,
        years.is_ocean
    from years
    inner join broods as other
        on
            years.source_id = other.source_id and years.brood_year != other.brood_year
            and other.brood_year + years.age <= other.data_through
    anti join years as also
        on other.cohort_id = also.cohort_id and years.age = also.age and years.is_ocean = also.is_ocean
),

shares as (
    select
        years.cohort_id,
        years.run_year,
        years.is_ocean,
        if(
            comparable.cohort_id is null,
            (years.age >= 3)::integer,
            least(greatest(
                {{ exact_sum("if(cells.is_catch and cells.statement = 'unsampled', cells.share, 0)") }},
                {{ exact_sum("if(not cells.is_catch and cells.statement = 'unsampled', cells.share, 0)") }},
                0
            ), 1)
        ) as share
    from years
    left join comparable
        on
            years.cohort_id = comparable.cohort_id and years.run_year = comparable.run_year
            and years.is_ocean = comparable.is_ocean
    left join cells
        on {{ same_brood('years', 'cells') }} and years.age = cells.age and years.is_ocean = cells.is_ocean
    group by years.cohort_id, years.run_year, years.is_ocean, years.age, comparable.cohort_id
),

-- Smaller ones count too where they are what most moves the brood's estimates.
causes as (
    select * from {{ ref('int_coverage__causes') }}
    where cause = 'unsampled'
)

select
    shares.cohort_id,
    if(
        max(shares.share) >= {{ threshold('unsampled_year', 'unusable_from') }} or bool_or(causes.is_unusable),
        'unsampled_year.unusable',
        'unsampled_year'
    ) as check_id,
    max(shares.share) as share,
    null as tags,
    json_object('years', string_agg(
        fill_in(
            if(shares.is_ocean, {{ phrase('unsampled_year.ocean') }}, {{ phrase('unsampled_year.river') }}),
            json_object('year', shares.run_year)
        ),
        ' and ' order by shares.is_ocean desc, shares.run_year asc
    )) as details
from shares
left join causes on shares.cohort_id = causes.cohort_id
where
    shares.share > {{ threshold('unsampled_year', 'share_of_year_above') }}
    or (shares.share > 0 and causes.cohort_id is not null)
group by shares.cohort_id
