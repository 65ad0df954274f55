-- Where each month, area and sector gets its contact rate per unit effort.
with settings as (
    select * from {{ ref('int_impacts__settings') }}
),

borrowings as (
    select
        analysis,
        scenario,
        unnest(borrowings, recursive := true)
    from settings
),

observed as (
    select
        analysis,
        scenario,
        step,
        month,
        area,
        sector,
        bool_or(is_projected_year and effort > 0) as is_needed,
        count(contact_rate)::integer as years,
        sum(tags) filter (where contact_rate is not null)::integer as tags,
        avg(contact_rate / effort order by year) as mean_rate,
        median(contact_rate / effort) as median_rate,
        sum(contact_rate order by year)
        / sum(effort order by year) filter (where contact_rate is not null) as ratio_estimate,
        sum(effort order by year) filter (where days_open > 0)
        / sum(days_open order by year) filter (where days_open > 0 and effort is not null)
            as effort_per_day
    from {{ ref('int_impacts__strata') }}
    group by all
),

own as (
    select
        observed.*,
        coalesce(
            settings.calibrated_sector = observed.sector
            and list_contains(settings.calibrated_months, observed.month),
            false
        ) as is_calibrated,
        borrowings.from_month
    from observed
    inner join settings on {{ same_model('observed', 'settings') }}
    left join borrowings
        on
            {{ same_model('observed', 'borrowings') }}
            and observed.month = borrowings.month
            and observed.sector = borrowings.sector
            and coalesce(borrowings.area, observed.area) = observed.area
)

select
    own.analysis,
    own.scenario,
    own.step,
    own.month,
    own.area,
    own.sector,
    own.is_needed,
    own.is_calibrated,
    own.from_month,
    own.effort_per_day,
    donor.step as source_step,
    donor.is_calibrated as takes_calibrated_rate,
    donor.years,
    donor.tags,
    donor.mean_rate,
    donor.median_rate,
    donor.ratio_estimate,
    case
        when own.is_calibrated then 'calibrated'
        when donor.years = 0 and not donor.is_calibrated then null
        when own.from_month is not null then 'borrowed'
        else 'estimated'
    end as method
from own
inner join own as donor
    on
        {{ same_model('own', 'donor') }}
        and own.area = donor.area
        and own.sector = donor.sector
        and coalesce(own.from_month, own.month) = donor.month
