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
    {{ problem('unknown_effort_area', 'source_file', 'min(source_row)') }},
    format({{ message('unknown_effort_area', 'port_area') }}, port_area) as message
from effort
where area is null
group by source_file, port_area

union all
select
    {{ problem('effort_counted_twice', 'min(source_file)', 'min(source_row)') }},
    format({{ message('effort_counted_twice', 'sector', 'area') }}, sector, area) as message
from effort
group by input_id, year, month, area, sector
having count(*) > 1 and bool_or(port_area = area)

union all
select
    {{ problem('mixed_effort_units', 'min(source_file)', 'null') }},
    format({{ message('mixed_effort_units', 'sector', 'area') }}, sector, area) as message
from effort
group by input_id, area, sector
having count(distinct lower(unit)) > 1

union all
select
    {{ problem('year_without_effort', 'effort_input_id', 'null') }},
    format(
        {{ message('year_without_effort', 'label', 'years') }},
        label,
        string_agg(distinct calendar_year::varchar, ', ' order by calendar_year::varchar)
    ) as message
from uncovered
where not has_other_rows
group by label, effort_input_id

union all
select
    {{ problem('area_without_effort', 'effort_input_id', 'null') }},
    format(
        {{ message('area_without_effort', 'label', 'sector', 'area', 'years') }},
        label,
        sector,
        area,
        string_agg(calendar_year::varchar, ', ' order by calendar_year)
    ) as message
from uncovered
where has_other_rows
group by label, effort_input_id, sector, area

union all
select
    {{ problem('effort_not_estimated', 'effort_input_id', 'null') }},
    format({{ message('effort_not_estimated', 'label', 'place') }}, label, place) as message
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
{{ faults_in(used) }}

union all
{{ stale_source('effort', 'year', ref('stg_inputs__effort')) }}
