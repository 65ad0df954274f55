-- The effort, and the other values that a hindcast or forecast reads.
with settings as (
    select * from {{ ref('int_impacts__settings') }}
),

effort as (
    select * from {{ ref('stg_inputs__effort') }}
),

strata as (
    select
        strata.*,
        settings.label,
        settings.study_file,
        settings.effort_input_id,
        format('{} {}-{:02d} in {}', strata.sector, strata.calendar_year, strata.month, strata.area)
            as place
    from {{ ref('int_impacts__strata') }} as strata
    inner join settings on {{ same_model('strata', 'settings') }}
),

-- A month that no row lists is closed, but a year that no row lists is unknown.
coverage as (
    select
        input_id,
        area,
        sector,
        list(distinct month) filter (where effort > 0) as fished_months,
        list(distinct year) as years
    from effort
    group by all
),

uncovered as (
    select distinct
        strata.label,
        strata.effort_input_id,
        strata.area,
        strata.sector,
        strata.calendar_year,
        exists(
            select 1 from effort
            where effort.input_id = strata.effort_input_id and effort.year = strata.calendar_year
        ) as has_other_rows
    from strata
    left join coverage
        on
            strata.effort_input_id = coverage.input_id
            and strata.area = coverage.area
            and strata.sector = coverage.sector
    where
        (coverage.years is null and strata.step = 0)
        or (
            list_contains(coverage.fished_months, strata.month)
            and not list_contains(coverage.years, strata.calendar_year)
        )
)

select
    'unknown_effort_area' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('port_area', port_area) as details
from effort
where area is null
group by source_file, port_area

union all
select
    'effort_counted_twice' as check_id,
    min(source_file) as source_file,
    min(source_row) as source_row,
    json_object('sector', sector, 'area', area) as details
from effort
group by input_id, year, month, area, sector
having count(*) > 1 and bool_or(port_area = area)

union all
select
    'mixed_effort_units' as check_id,
    min(source_file) as source_file,
    null as source_row,
    json_object('sector', sector, 'area', area) as details
from effort
group by input_id, area, sector
having count(distinct lower(unit)) > 1

union all
select
    'year_without_effort' as check_id,
    effort_input_id as source_file,
    null as source_row,
    json_object(
        'label', label,
        'years', string_agg(distinct calendar_year::varchar, ', ' order by calendar_year::varchar)
    ) as details
from uncovered
where not has_other_rows
group by label, effort_input_id

union all
select
    'area_without_effort' as check_id,
    effort_input_id as source_file,
    null as source_row,
    json_object(
        'label', label,
        'sector', sector,
        'area', area,
        'years', string_agg(calendar_year::varchar, ', ' order by calendar_year)
    ) as details
from uncovered
where has_other_rows
group by label, effort_input_id, sector, area

union all
select
    'effort_not_estimated' as check_id,
    effort_input_id as source_file,
    null as source_row,
    json_object('label', label, 'place', place) as details
from strata
where is_not_estimated

union all
{% set used %}
select effort.row_id from effort
semi join strata on effort.input_id = strata.effort_input_id and effort.year = strata.calendar_year
    and {{ same_stratum('effort', 'strata') }}
union all
select days.row_id from {{ ref('stg_inputs__days_open') }} as days
semi join strata on strata.analysis = 'forecast' and days.year = strata.calendar_year
    and {{ same_stratum('days', 'strata') }}
union all
select rules.row_id from {{ ref('stg_inputs__regulations') }} as rules
semi join strata on rules.year = strata.calendar_year and rules.month = strata.month and rules.area = strata.area
    and rules.applies_to = strata.sector and strata.effort > 0
union all
select series.row_id from {{ ref('stg_inputs__outside_series') }} as series
semi join settings on list_contains(settings.outside_series, series.series)
    and series.year between settings.first_year and settings.last_year
{% endset %}
{{ invalid_values_in(used) }}

union all
{{ stale_source('effort', 'year', ref('stg_inputs__effort')) }}
