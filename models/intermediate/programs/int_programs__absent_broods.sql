with tags as (
    select
        weights.hatchery_location_code,
        codes.species,
        codes.brood_year,
        sums.age,
        sums.is_escapement,
        sums.fish
    from {{ ref('int_programs__recovery_sums') }} as sums
    inner join {{ ref('int_programs__codes') }} as codes on sums.tag_code = codes.tag_code
    inner join {{ ref('int_programs__weights') }} as weights on {{ weights_of('sums', 'weights') }}
    where weights.hatchery_location_code is not null and sums.is_at_site and not sums.is_of_release_year
),

broods as (
    select distinct
        hatchery_location_code,
        species,
        brood_year
    from tags
),

ages as (
    select
        hatchery_location_code,
        species,
        is_escapement,
        age,
        {{ exact_sum('fish') }} as age_fish,
        age_fish / nullif(
            {{ exact_sum('age_fish', over='(partition by hatchery_location_code, species, is_escapement)') }}, 0
        ) as share
    from tags
    group by hatchery_location_code, species, is_escapement, age
)

select
    ages.hatchery_location_code,
    ages.species,
    ages.is_escapement,
    broods.brood_year + ages.age as run_year,
    1 - {{ exact_sum('ages.share') }} as absent_share
from ages
inner join broods on {{ same_hatchery('ages', 'broods') }}
group by all
