with recovered as (
    select
        codes.hatchery_location_code,
        codes.species,
        codes.stage,
        codes.tag_code,
        codes.tagged,
        sums.age,
        {{ exact_sum('sums.fish') }} as fish
    from {{ ref('int_programs__recovery_sums') }} as sums
    inner join {{ ref('int_programs__codes') }} as codes on sums.tag_code = codes.tag_code
    where sums.exclusion is null and not sums.is_of_release_year
    group by all
),

stages as (
    select
        hatchery_location_code,
        species,
        stage,
        sum(tagged) as tagged
    from (select distinct * exclude (age, fish) from recovered) as codes
    group by all
),

-- The fish of each age that a hatchery's tagged releases of one stage gave, per fish released.
returns as (
    select
        recovered.hatchery_location_code,
        recovered.species,
        recovered.stage,
        recovered.age,
        {{ exact_sum('recovered.fish') }} / stages.tagged as per_release
    from recovered
    inner join stages
        on {{ same_hatchery('recovered', 'stages') }} and recovered.stage is not distinct from stages.stage
    group by recovered.hatchery_location_code, recovered.species, recovered.stage, recovered.age, stages.tagged
),

-- A stage that was never tagged is taken to fare as the best of those that were.
best as (
    select
        hatchery_location_code,
        species,
        age,
        max(per_release) as per_release
    from returns
    group by all
)

select
    production.*,
    (production.brood_year + ages.age)::integer as run_year,
    production.fish * coalesce(if(stages.tagged is null, best.per_release, returns.per_release), 0) as expected_fish
from {{ ref('int_programs__production') }} as production
inner join range(2, 6) as ages (age) on ages.age between production.first_age and production.last_age
left join stages on {{ same_hatchery('production', 'stages') }} and production.stage is not distinct from stages.stage
left join returns
    on
        {{ same_hatchery('production', 'returns') }} and production.stage is not distinct from returns.stage
        and ages.age = returns.age
left join best on {{ same_hatchery('production', 'best') }} and ages.age = best.age
