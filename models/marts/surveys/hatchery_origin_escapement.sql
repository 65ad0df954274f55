-- Equations 6 and 7 of the carcass survey report, beside the steps before them.
with totals as (
    select
        run_year,
        sum(hatchery_origin_fish order by tag_code) as all_hatchery_fish,
        sum(if(is_stray, hatchery_origin_fish, 0) order by tag_code) as stray_fish
    from {{ ref('hatchery_origin_by_tag') }}
    group by run_year
)

select
    years.run_year,
    years.total as survey_total,
    years.carcasses_seen as carcasses,
    years.nonfresh_hatchery_carcasses,
    years.clipped_in_river,
    years.clipped_fish,
    totals.all_hatchery_fish,
    totals.stray_fish,
    totals.all_hatchery_fish - totals.stray_fish as hatchery_origin_fish,
    coalesce(years.run_size, years.total + years.hatchery_origin_broodstock) as run_size,
    hatchery_origin_fish / coalesce(years.run_size, years.total + years.hatchery_origin_broodstock)
        as hatchery_origin_share,
    years.is_simulated,
    years.carcasses_seen / coalesce(years.run_size, years.total + years.hatchery_origin_broodstock) as observed_share
from {{ ref('int_surveys__carcass_expansion') }} as years
inner join totals on years.run_year = totals.run_year
order by years.run_year
