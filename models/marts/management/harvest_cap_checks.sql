with caps as (
    select
        stock,
        forecast_series as series,
        year as coming_year,
        is_simulated,
        unnest(harvest_rate_caps, recursive := true)
    from {{ ref('stg_study__management') }}
)

select
    caps.stock,
    totals.year,
    totals.age,
    totals.ocean_harvest_rate,
    totals.ocean_harvest_rate_lower,
    totals.ocean_harvest_rate_upper,
    caps.cap,
    round(totals.ocean_harvest_rate, 9) > caps.cap as is_over_cap,
    totals.quality,
    totals.reason,
    caps.is_simulated or totals.is_simulated as is_simulated
from caps
inner join {{ ref('age_totals') }} as totals on caps.series = totals.series and caps.age = totals.age
where totals.year < caps.coming_year
-- A year with no rate stays in the table from the first that has one, so that it is not taken for a year under the cap.
qualify count(totals.ocean_harvest_rate) over (partition by caps.stock, totals.age order by totals.year) > 0
order by all
