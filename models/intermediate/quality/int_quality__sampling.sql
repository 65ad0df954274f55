with broods as (
    select * from {{ ref('int_cohorts__broods') }}
),

species as (
    select
        stock,
        min(species) as species
    from {{ ref('int_stocks__releases') }}
    group by stock
),

unsampled as (
    select
        strata.species,
        strata.year,
        places.fishery_group,
        {{ exact_sum('if(strata.is_unsampled, strata.caught, 0)') }} / {{ exact_sum('strata.caught') }} as share
    from {{ ref('stg_rmis__catch_samples') }} as strata
    inner join {{ ref('int_annual__fishery_places') }} as places
        on strata.fishery = places.fishery and strata.location_code = places.location_code
    -- The groups of rivers span the coast, so they cannot show whether this stock's river was sampled.
    where strata.caught > 0 and upper(strata.location_code[2]) = 'M'
    group by all
),

usual as (
    select
        broods.stock,
        broods.scenario,
        catch.fishery_group,
        catch.year - broods.brood_year as years_old,
        {{ exact_sum('catch.landed_fish') }} as fish
    from {{ ref('int_quality__recoveries') }} as catch
    inner join broods on catch.cohort_id = broods.cohort_id
    where catch.disposition = 'used' and not catch.is_spawner
    group by all
),

shares as (
    select
        *,
        fish / {{ exact_sum('fish', over='(partition by stock, scenario)') }} as share
    from usual
),

missed as (
    select
        broods.cohort_id,
        unsampled.fishery_group,
        unsampled.year,
        shares.share * unsampled.share as missed_share
    from broods
    inner join shares on {{ same_scenario('broods', 'shares') }}
    inner join species on broods.stock = species.stock
    inner join unsampled
        on
            shares.fishery_group = unsampled.fishery_group
            and broods.brood_year + shares.years_old = unsampled.year
            and coalesce(species.species = unsampled.species::varchar, true)
)

select
    cohort_id,
    'unsampled_fishery' as check_id,
    {{ exact_sum('missed_share') }} as share,
    null as tags,
    json_object(
        'share', {{ exact_sum('missed_share') }},
        'fishery', arg_max(fishery_group || ' in ' || year, (missed_share, year, fishery_group))
    ) as details
from missed
group by cohort_id
having {{ exact_sum('missed_share') }} >= {{ threshold('unsampled_fishery', 'missed_share_from') }}
