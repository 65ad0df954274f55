-- Where a projection or a borrowed contact rate did not go as the study asked.
with stocks as (
    select * from {{ ref('stg_study__stocks') }}
)

select
    {{ problem('projection_raised', 'stocks.study_file', 'null') }},
    format(
        {{ message('projection_raised', 'stock', 'brood_years') }},
        stocks.stock,
        {{ listing('estimates.brood_year') }}
    ) as message
from {{ ref('int_cohorts__estimates') }} as estimates
inner join stocks on {{ same_variant('estimates', 'stocks') }}
where estimates.raised_to_fish > 0 and stocks.scenario = 'baseline'
group by stocks.study_file, stocks.stock

union all
select
    {{ problem('vulnerability_unknown', 'stocks.study_file', 'null') }},
    format(
        {{ message('vulnerability_unknown', 'stock', 'reason') }},
        {{ stock_label('stocks') }},
        fits.reason
    ) as message
from {{ ref('sublegal_fits') }} as fits
inner join stocks on {{ same_variant('fits', 'stocks') }}
where fits.reason is not null

union all
select
    {{ problem('vulnerability_implausible', 'stocks.study_file', 'null') }},
    format(
        {{ message('vulnerability_implausible', 'stock', 'vulnerability') }},
        {{ stock_label('stocks') }},
        fits.vulnerability
    ) as message
from {{ ref('sublegal_fits') }} as fits
inner join stocks on {{ same_variant('fits', 'stocks') }}
where fits.vulnerability > {{ threshold('vulnerability_implausible', 'vulnerability_above') }}

union all
select
    {{ problem('vulnerability_implausible.low', 'stocks.study_file', 'null') }},
    format(
        {{ message('vulnerability_implausible.low', 'stock', 'vulnerability') }},
        {{ stock_label('stocks') }},
        fits.vulnerability
    ) as message
from {{ ref('sublegal_fits') }} as fits
inner join stocks on {{ same_variant('fits', 'stocks') }}
where fits.vulnerability < {{ threshold('vulnerability_implausible.low', 'vulnerability_below') }} and stocks.fits_sizes

union all
select
    {{ problem('catch_in_closed_year', 'study_file', 'null') }},
    format(
        {{ message('catch_in_closed_year', 'stock', 'years', 'tags') }},
        stock,
        {{ listing('year') }},
        sum(tags)
    ) as message
from {{ ref('int_cohorts__closed_years') }}
where scenario = 'baseline' and tags > 0
group by study_file, stock
