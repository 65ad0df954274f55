select distinct
    fits.series,
    fits.includes_hatchery_goals,
    fits.production_fraction,
    fits.spawners_needed,
    fits.years,
    fits.successes,
    fits.lowest_total,
    fits.highest_total,
    fits.is_separated,
    fits.highest_failure,
    fits.lowest_success,
    fits.intercept,
    fits.slope,
    fits.firth_intercept,
    fits.firth_slope,
    fits.fit_reason as reason,
    goal.is_simulated,
    coalesce(graded.quality, 'sound') as quality
from {{ ref('int_goals__grid') }} as fits
cross join {{ ref('stg_study__goal') }} as goal
left join {{ ref('int_goals__quality') }} as graded on fits.series = graded.series
order by all
