with tagged as (
    select
        cohort_id,
        age,
        sum(tags) as tags,
        sum(tags) filter (where is_ocean) as ocean_tags,
        {{ pooled('impacts') }} as impacts,
        {{ pooled('harvest') }} as ocean_harvest,
        {{ pooled('filled_spawners') }} as filled_spawners,
        {{ pooled('river_harvest') }} as river_harvest,
        {{ pooled('spawners') }} as spawners
    from {{ ref('int_cohorts__pools') }}
    group by cohort_id, age
),

ages as (
    select
        cohort_id,
        unnest(range(first_age, max_age + 1))::integer as age
    from {{ ref('int_cohorts__broods') }}
),

joined as (
    select
        ages.cohort_id,
        ages.age,
        coalesce(tagged.tags, 0)::integer as tags,
        coalesce(tagged.ocean_tags, 0)::integer as ocean_tags,
        coalesce(tagged.impacts, 0) as impacts,
        coalesce(tagged.ocean_harvest, 0) as ocean_harvest,
        coalesce(tagged.river_harvest, 0) as tagged_river_harvest,
        coalesce(tagged.spawners, 0) + coalesce(outside.spawners, 0) as spawners,
        coalesce(tagged.filled_spawners, 0) as filled_spawners,
        coalesce(outside.spawners, 0) as outside_spawners,
        coalesce(ceil(outside.tagged_spawners), 0) as outside_tags
    from ages
    left join tagged on ages.cohort_id = tagged.cohort_id and ages.age = tagged.age
    left join {{ ref('int_annual__escapement_cohorts') }} as outside
        on ages.cohort_id = outside.cohort_id and ages.age = outside.age
)

select
    joined.* exclude (tagged_river_harvest), -- noqa: RF02
    coalesce(joined.spawners * rates.rate / (1 - rates.rate), joined.tagged_river_harvest) as river_harvest,
    coalesce(joined.spawners * rates.rate / (1 - rates.rate) - joined.tagged_river_harvest, 0) as filled_harvest
from joined
left join {{ ref('int_cohorts__river_rates') }} as rates
    on joined.cohort_id = rates.cohort_id and joined.age = rates.age
