with parents as (
    select
        series,
        year,
        if(missing_share < {{ threshold('parent_site_missing.unknown', 'missing_share_from') }}, fish, null) as fish
    from {{ ref('int_natural__parents') }}
)

select
    broods.series,
    broods.brood_year,
    parents.fish as parent_spawners,
    {{ with_interval('recruits', 'estimates.unfished_run') }},
    estimates.unfished_run / nullif(parents.fish, 0) as recruits_per_spawner,
    {{ with_interval('spawner_reduction_rate') }},
    broods.is_simulated,
    broods.quality,
    donor.stock as tagged_stock
from {{ ref('int_natural__broods') }} as broods
inner join {{ ref('stg_study__natural_series') }} as donor on broods.series = donor.series
left join {{ ref('int_natural__brood_recruits') }} as estimates
    on broods.series = estimates.series and broods.brood_year = estimates.brood_year and broods.quality != 'unusable'
left join parents on broods.series = parents.series and broods.brood_year = parents.year
order by all
