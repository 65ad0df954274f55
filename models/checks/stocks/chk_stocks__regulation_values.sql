-- The sizes, regulations and outside series that stocks use.
with stocks as (
    select * from {{ ref('int_stocks__settings') }}
),

regulations as (
    select * from {{ ref('stg_inputs__regulations') }}
    where value is not null
)

select distinct
    'empty_size_table' as check_id,
    stocks.size_input_id as source_file,
    null as source_row,
    json_object() as details
from stocks
anti join {{ ref('stg_inputs__size_at_age') }} as sizes on stocks.size_input_id = sizes.input_id
where stocks.size_input_id is not null and not stocks.fits_sizes

union all
{% set used %}
select rules.row_id from {{ ref('stg_inputs__regulations') }} as rules
semi join {{ ref('int_recoveries__of_stocks') }} as catch
    on rules.year = catch.year and rules.month = catch.month and rules.area = catch.area
    and rules.applies_to in (catch.sector, catch.fishery::varchar)
    and if(rules.rule = 'size_limit', catch.size_limit, catch.release_mortality) is not null
where rules.value is null
union all
select series.row_id from {{ ref('stg_inputs__outside_series') }} as series
semi join {{ ref('stg_study__comparisons') }} as compared on list_contains(compared.outside_series, series.series)
    and series.brood_year between compared.first_brood and compared.last_brood
    and not list_contains(compared.excluded_broods, series.brood_year)
semi join stocks on series.brood_year between stocks.first_brood and stocks.last_brood
{% endset %}
{{ invalid_values_in(used) }}

union all
select
    'unknown_sector' as check_id,
    source_file,
    source_row,
    json_object('applies_to', applies_to) as details
from regulations
where not regexp_full_match(applies_to, 'commercial|recreational|\d{2,3}')

union all
select
    'contradicted_rule' as check_id,
    source_file,
    source_row,
    json_object() as details
from regulations
qualify
    value != first(value) over (partition by rule, year, month, area, applies_to order by row_id)
