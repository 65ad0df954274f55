-- Where a projection or a borrowed contact rate did not go as the study asked.
with stocks as (
    select * from {{ ref('stg_study__stocks') }}
)

select
    {{ problem('warning', 'projection_raised', 'stocks.study_file', 'null') }},
    format(
        'stock {}: the usual maturation rate leaves fewer fish of brood {} at sea than have been caught since. '
        || 'They are raised to that catch, so the last impact rate is an upper bound.',
        stocks.stock, {{ listing('estimates.brood_year') }}
    ) as message
from {{ ref('int_cohorts__estimates') }} as estimates
inner join stocks on {{ same_variant('estimates', 'stocks') }}
where estimates.raised_to_fish > 0 and stocks.scenario = 'baseline'
group by stocks.study_file, stocks.stock

union all
select
    {{ problem('warning', 'vulnerability_unknown', 'stocks.study_file', 'null') }},
    {{ stock_label('stocks') }} || ': no contact rate is borrowed for age 2, since ' || fits.reason as message
from {{ ref('sublegal_fits') }} as fits
inner join stocks on {{ same_variant('fits', 'stocks') }}
where fits.reason is not null

union all
select
    {{ problem('warning', 'vulnerability_implausible', 'stocks.study_file', 'null') }},
    format(
        '{}: age-2 fish would be contacted {:.1f} times as often as older fish. '
        || 'The size table probably makes them too short, and their borrowed deaths too many.',
        {{ stock_label('stocks') }}, fits.vulnerability
    ) as message
from {{ ref('sublegal_fits') }} as fits
inner join stocks on {{ same_variant('fits', 'stocks') }}
where fits.vulnerability > 1.5

union all
select
    {{ problem('warning', 'vulnerability_implausible', 'stocks.study_file', 'null') }},
    format(
        '{}: age-2 fish would be contacted only {:.3f} times as often as older fish. Fitted sizes make young fish '
        || 'too long, so their borrowed deaths may be far too few. Give `size_at_age`.',
        {{ stock_label('stocks') }}, fits.vulnerability
    ) as message
from {{ ref('sublegal_fits') }} as fits
inner join stocks on {{ same_variant('fits', 'stocks') }}
where fits.vulnerability < 0.1 and stocks.fits_sizes

union all
select
    {{ problem('warning', 'catch_in_closed_year', 'study_file', 'null') }},
    format(
        'stock {}: `closed_years` names {}, but {} of its tags were caught at sea then. They are counted.',
        stock, {{ listing('year') }}, sum(tags)
    ) as message
from {{ ref('int_cohorts__closed_years') }}
where scenario = 'baseline' and tags > 0
group by study_file, stock
