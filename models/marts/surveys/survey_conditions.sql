-- Figure 2 of the carcass survey report.
with years as (
    select * from {{ ref('int_surveys__conditions') }}
    where value is not null and observed_share is not null
),

fits as (
    select
        series,
        condition,
        count(*)::integer as years,
        regr_intercept(observed_share, value order by run_year) as intercept,
        regr_slope(observed_share, value order by run_year) as slope,
        regr_r2(observed_share, value order by run_year) as r_squared,
        sqrt(
            greatest(1 - r_squared, 0) * regr_syy(observed_share, value order by run_year)
            / regr_sxx(observed_share, value order by run_year) / (count(*) - 2)
        ) as slope_se
    from years
    group by series, condition
    having count(*) >= 3 and count(distinct value) > 1 and count(distinct observed_share) > 1
)

select
    years.series,
    years.condition,
    years.run_year,
    years.value,
    years.observed_share,
    fits.intercept + fits.slope * years.value as fitted_share,
    fits.slope,
    fits.slope - student_t.quantile * fits.slope_se as slope_lower,
    fits.slope + student_t.quantile * fits.slope_se as slope_upper,
    fits.r_squared,
    years.is_simulated
from years
left join fits on years.series = fits.series and years.condition = fits.condition
left join {{ ref('student_t') }} as student_t on least(fits.years - 2, 60) = student_t.degrees_of_freedom
order by all
