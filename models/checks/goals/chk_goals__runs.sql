-- The run tables of state-space fits.
with years as (
    select * from {{ ref('int_goals__run_years') }}
),

cells as (
    select * from {{ ref('int_goals__run_cells') }}
),

samples as (
    select
        series,
        source_file,
        source_row,
        year,
        count(*) as ages,
        coalesce(sum(number order by age), 0) as fish,
        bool_or(number != round(number)) as has_fractions
    from cells
    where kind = 'age'
    group by all
),

totals as (
    select
        series.series,
        coalesce(min(years.source_file), series.study_file) as source_file,
        count(years.escapement) as escapements,
        count(years.harvest) as harvests,
        coalesce(max(samples.ages), 0) as ages,
        count_if(samples.fish > 0) as aged_years,
        median(nullif(samples.fish, 0)) as usual_sample
    from {{ ref('stg_study__production') }} as series
    left join years on series.series = years.series
    left join samples on years.series = samples.series and years.year = samples.year
    where series.runs_id is not null
    group by series.series, series.study_file
)

{% for name in ['escapement', 'harvest'] %}
    select
        {{ problem('run_without_cv', 'source_file', 'min(source_row)') }},
        format({{ message('run_without_cv', 'column', 'years') }}, '{{ name }}', year_ranges(list(year))) as message
    from years
    where {{ name }} > 0 and {{ name }}_cv is null
    group by source_file
    union all
{% endfor %}
select
    {{ problem('run_without_cv', 'source_file', 'min(source_row)') }},
    format({{ message('run_without_cv', 'column', 'years') }}, heading, year_ranges(list(year))) as message
from cells
where kind = 'index' and number is not null and cv is null
group by source_file, heading

union all
select
    {{ problem('run_zero', 'source_file', 'min(source_row)') }},
    format({{ message('run_zero', 'years') }}, year_ranges(list(year))) as message
from years
where escapement = 0
group by source_file

union all
select
    {{ problem('run_value', 'source_file', 'min(source_row)') }},
    format(
        case kind
            when 'age' then {{ message('run_value.age', 'column', 'value', 'years') }}
            when 'index' then {{ message('run_value.index', 'column', 'value', 'years') }}
            else {{ message('run_value', 'column', 'value', 'years') }}
        end,
        heading,
        arg_min(written, source_row),
        year_ranges(list(year))
    ) as message
from cells
where
    written is not null
    and not coalesce(
        case kind
            when 'age' then number >= 0
            when 'index' then number > 0
            else number >= 0 and number <= {{ threshold('run_value', 'cv_up_to') }}
        end,
        false
    )
group by source_file, heading, kind

union all
select distinct
    {{ problem('run_age_column', 'source_file', 'null') }},
    format({{ message('run_age_column', 'column') }}, heading) as message
from cells
where kind = 'age'
qualify age is null or count(*) over (partition by series, year, age) > 1

union all
select
    {{ problem('run_age_shares', 'source_file', 'min(source_row)') }},
    format({{ message('run_age_shares', 'years') }}, year_ranges(list(year))) as message
from samples
where ages > 1 and has_fractions and fish < {{ threshold('run_age_shares', 'sum_below') }}
group by source_file

union all
select
    {{ problem('run_blank_ages', 'cells.source_file', 'min(cells.source_row)') }},
    format({{ message('run_blank_ages', 'column', 'years') }}, cells.heading, year_ranges(list(cells.year))) as message
from cells
inner join samples on cells.series = samples.series and cells.year = samples.year
where cells.kind = 'age' and cells.written is null and samples.fish > 0
group by cells.source_file, cells.heading

union all
select
    {{ problem('run_without_ages', 'source_file', 'null') }},
    format({{ message('run_without_ages', 'series') }}, series) as message
from totals
where escapements > 0 and (ages = 0 or (ages > 1 and aged_years = 0))

union all
select
    {{ problem('run_large_samples', 'source_file', 'null') }},
    format({{ message('run_large_samples', 'fish') }}, usual_sample) as message
from totals
where ages > 1 and usual_sample > {{ threshold('run_large_samples', 'fish_above') }}

union all
select
    {{ problem('run_too_short', 'source_file', 'null') }},
    format({{ message('run_too_short', 'series', 'escapements', 'harvests') }}, series, escapements, harvests)
        as message
from totals
where
    escapements < {{ threshold('run_too_short', 'escapements_below') }}
    or harvests < {{ threshold('run_too_short', 'harvests_below') }}

union all
select
    {{ problem('run_index_alone', 'min(cells.source_file)', 'null') }},
    format({{ message('run_index_alone', 'column') }}, cells.heading) as message
from cells
inner join years on cells.series = years.series and cells.year = years.year
where cells.kind = 'index' and cells.number is not null
group by cells.series, cells.heading
having count(years.escapement) < {{ threshold('run_index_alone', 'years_below') }}

union all
select
    {{ problem('run_units', 'source_file', 'min(source_row)', "if(has_fractions, 'error', 'warning')") }},
    format(
        {{ message('run_units', 'column', 'years', 'fish', 'usual') }},
        name,
        year_ranges(list(year)),
        arg_min(fish, year),
        usual
    ) as message
from {{ ref('int_goals__run_units') }}
group by source_file, name, usual, has_fractions
