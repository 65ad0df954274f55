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
        'run_without_cv' as check_id,
        source_file,
        min(source_row) as source_row,
        json_object('column', '{{ name }}', 'years', year_ranges(list(year))) as details
    from years
    where {{ name }} > 0 and {{ name }}_cv is null
    group by source_file
    union all
{% endfor %}
select
    'run_without_cv' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('column', heading, 'years', year_ranges(list(year))) as details
from cells
where kind = 'index' and number is not null and cv is null
group by source_file, heading

union all
select
    'run_zero' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('years', year_ranges(list(year))) as details
from years
where escapement = 0
group by source_file

union all
select
    case
        when kind = 'age' then 'run_value.age'
        when kind = 'index' then 'run_value.index'
        else 'run_value'
    end as check_id,
    source_file,
    min(source_row) as source_row,
    json_object(
        'column', heading,
        'value', arg_min(written, source_row),
        'years', year_ranges(list(year))
    ) as details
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
    'run_age_column' as check_id,
    source_file,
    null as source_row,
    json_object('column', heading) as details
from cells
where kind = 'age'
qualify age is null or count(*) over (partition by series, year, age) > 1

union all
select
    'run_age_shares' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('years', year_ranges(list(year))) as details
from samples
where ages > 1 and has_fractions and fish < {{ threshold('run_age_shares', 'sum_below') }}
group by source_file

union all
select
    'run_blank_ages' as check_id,
    cells.source_file,
    min(cells.source_row) as source_row,
    json_object('column', cells.heading, 'years', year_ranges(list(cells.year))) as details
from cells
inner join samples on cells.series = samples.series and cells.year = samples.year
where cells.kind = 'age' and cells.written is null and samples.fish > 0
group by cells.source_file, cells.heading

union all
select
    'run_without_ages' as check_id,
    source_file,
    null as source_row,
    json_object('series', series) as details
from totals
where escapements > 0 and (ages = 0 or (ages > 1 and aged_years = 0))

union all
select
    'run_large_samples' as check_id,
    source_file,
    null as source_row,
    json_object('fish', usual_sample) as details
from totals
where ages > 1 and usual_sample > {{ threshold('run_large_samples', 'fish_above') }}

union all
select
    'run_too_short' as check_id,
    source_file,
    null as source_row,
    json_object('series', series, 'escapements', escapements, 'harvests', harvests) as details
from totals
where
    escapements < {{ threshold('run_too_short', 'escapements_below') }}
    or harvests < {{ threshold('run_too_short', 'harvests_below') }}

union all
select
    'run_index_alone' as check_id,
    min(cells.source_file) as source_file,
    null as source_row,
    json_object('column', cells.heading) as details
from cells
inner join years on cells.series = years.series and cells.year = years.year
where cells.kind = 'index' and cells.number is not null
group by cells.series, cells.heading
having count(years.escapement) < {{ threshold('run_index_alone', 'years_below') }}

union all
select
    if(has_fractions, 'run_units.fractions', 'run_units') as check_id,
    source_file,
    min(source_row) as source_row,
    json_object(
        'column', name,
        'years', year_ranges(list(year)),
        'fish', arg_min(fish, year),
        'usual', usual
    ) as details
from {{ ref('int_goals__run_units') }}
group by source_file, name, usual, has_fractions
