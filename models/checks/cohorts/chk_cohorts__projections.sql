-- Where a projection or a borrowed contact rate did not go as the study asked.
with stocks as (
    select * from {{ ref('stg_study__stocks') }}
)

select
    'projection_raised' as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('stock', stocks.stock, 'brood_years', {{ listing('estimates.brood_year') }}) as details
from {{ ref('int_cohorts__estimates') }} as estimates
inner join stocks on {{ same_scenario('estimates', 'stocks') }}
where estimates.raised_to_fish > 0 and stocks.scenario = 'baseline'
group by stocks.study_file, stocks.stock

union all
select
    'vulnerability_unknown' as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('stock', {{ stock_label('stocks') }}, 'reason', fits.reason) as details
from {{ ref('sublegal_fits') }} as fits
inner join stocks on {{ same_scenario('fits', 'stocks') }}
where fits.reason is not null

union all
select
    'vulnerability_implausible' as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('stock', {{ stock_label('stocks') }}, 'vulnerability', fits.vulnerability) as details
from {{ ref('sublegal_fits') }} as fits
inner join stocks on {{ same_scenario('fits', 'stocks') }}
where fits.vulnerability > {{ threshold('vulnerability_implausible', 'vulnerability_above') }}

union all
select
    'vulnerability_implausible.low' as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('stock', {{ stock_label('stocks') }}, 'vulnerability', fits.vulnerability) as details
from {{ ref('sublegal_fits') }} as fits
inner join stocks on {{ same_scenario('fits', 'stocks') }}
where fits.vulnerability < {{ threshold('vulnerability_implausible.low', 'vulnerability_below') }} and stocks.fits_sizes

union all
select
    'catch_in_closed_year' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('stock', stock, 'years', {{ listing('year') }}, 'tags', sum(tags)) as details
from {{ ref('int_cohorts__closed_years') }}
where scenario = 'baseline' and tags > 0
group by study_file, stock
