select
    series.series,
    sites.site,
    recoveries.brood_year,
    recoveries.brood_year + recoveries.own_age as year,
    recoveries.own_age as age,
    recoveries.disposition,
    recoveries.location_code is null as lacks_location,
    recoveries.expansion,
    recoveries.fish_per_tag as fish_per_tagged,
    count(*) as tags
from {{ ref('stg_study__natural_series') }} as series
inner join {{ ref('int_recoveries__of_stocks') }} as recoveries on {{ same_scenario('series', 'recoveries') }}
left join {{ ref('stg_study__natural_sites') }} as sites
    on series.series = sites.series and {{ is_at_site('recoveries.fishery_role', 'recoveries.location_code') }}
where
    recoveries.fishery_role in ('hatchery', 'spawning_ground')
    and recoveries.disposition in ('used', 'outside_escapement', 'brood_not_in_study')
    and recoveries.expansion is not null
    and recoveries.fish_per_tag is not null
    and recoveries.own_age between 2 and 9
    and not recoveries.is_unclipped_fish
group by all
