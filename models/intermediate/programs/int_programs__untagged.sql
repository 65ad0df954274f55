select
    hatchery_location_code[1] as state,
    species,
    run,
    brood_year,
    -- Files that list no such group at all may have been limited to tagged releases.
    if(
        max(count_if(tagged = 0 and all_fish > 0)) over () > 0,
        sum(if(tagged = 0, all_fish, 0)) / nullif(sum(all_fish), 0),
        null
    ) as share
from {{ ref('int_stocks__release_groups') }}
where hatchery_location_code is not null
group by state, species, run, brood_year
