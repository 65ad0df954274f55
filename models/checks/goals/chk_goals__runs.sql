-- The run tables of state-space fits.
with recursive years as (
    select * from {{ ref('int_goals__run_years') }}
),

cells as (
    select * from {{ ref('int_goals__run_cells') }}
),

samples as (
    select
        cells.series,
        cells.year,
        min(cells.source_file) as source_file,
        min(cells.source_row) as source_row,
        count(*) as ages,
        coalesce(sum(cells.number order by cells.age), 0) as fish,
        bool_or(cells.number != round(cells.number)) as has_fractions,
        min(years.age_sample_size) as sample_size
    from cells
    inner join years on cells.series = years.series and cells.year = years.year
    where cells.kind = 'age'
    group by cells.series, cells.year
),

totals as (
    select
        series.series,
        series.first_spawner_age,
        coalesce(min(years.source_file), series.study_file) as source_file,
        count_if(years.is_counted) as escapements,
        count(years.harvest) as harvests,
        (
            select count(distinct cells.name) from cells
            where cells.series = series.series and cells.kind = 'age'
        ) as ages,
        count_if(samples.fish > 0 and samples.sample_size is distinct from 0) as aged_years,
        median(if(samples.fish > 0, nullif(coalesce(samples.sample_size, samples.fish), 0), null)) as usual_sample
    from {{ ref('stg_study__production') }} as series
    left join years on series.series = years.series
    left join samples on years.series = samples.series and years.year = samples.year
    where series.runs_id is not null
    group by series.series, series.first_spawner_age, series.study_file
),

measures as (
    select
        series,
        year,
        name,
        source_file
    from cells
    where kind = 'index' and number is not null
    union all
    select
        series,
        year,
        'escapement' as name,
        source_file
    from years
    where escapement is not null
),

overlapping as (
    select
        one.series,
        one.name,
        other.name as other_name
    from measures as one
    inner join measures as other on one.series = other.series and one.year = other.year
    group by one.series, one.name, other.name
    having count(*) >= {{ threshold('run_index_alone', 'years_below') }}
),

-- An index has a scale if a chain of overlaps leads from it to the escapement.
calibrated as (
    select distinct
        series,
        'escapement' as name
    from measures
    union
    select
        overlapping.series,
        overlapping.other_name as name
    from calibrated
    inner join overlapping on calibrated.series = overlapping.series and calibrated.name = overlapping.name
)

{% for name in ['escapement', 'harvest'] %}
    select
        'run_without_cv' as check_id,
        source_file,
        min(source_row) as source_row,
        json_object('column', '{{ name }}', 'years', year_ranges(list(year))) as details
    from years
    where {{ name }} > 0 and {{ name }}_cv is null {{ 'and not is_closed' if name == 'harvest' }}
    group by source_file
    union all
{% endfor %}
select
    'run_without_cv' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('column', name, 'years', year_ranges(list(year))) as details
from cells
where kind = 'index' and number is not null and cv is null
group by source_file, name

{% for check_id, condition in [
    ('run_count_missing', 'not is_counted and harvest is not null'),
    ('run_count_missing.harvest', 'is_counted and harvest is null'),
    ('run_taken_as_closed', 'is_closure_inferred'),
    ('run_zero', 'escapement <= 0'),
    ('run_alone', 'run is not null and escapement is null'),
    (
        'run_not_the_sum',
        'run >= escapement and abs(escapement + harvest - run) > run * ' ~ threshold('run_not_the_sum', 'share_above')
    ),
] %}
    union all
    select
        '{{ check_id }}' as check_id,
        source_file,
        min(source_row) as source_row,
        json_object('years', year_ranges(list(year))) as details
    from years
    where {{ condition }}
    group by source_file
{% endfor %}

union all
select
    'run_error_inflated' as check_id,
    source_file,
    null as source_row,
    json_object('cv', median(escapement_cv)) as details
from years
where error_ratio is not null
group by series, source_file
having median(error_ratio) > {{ threshold('run_error_inflated', 'ratio_above') }}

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
        'column', name,
        'value', arg_min(written, source_row),
        'years', year_ranges(list(year))
    ) as details
from cells
where
    written is not null and kind not in ('count', 'covariate')
    and not coalesce(
        case kind
            when 'age' then number >= 0
            when 'index' then number > 0
            else number >= 0 and number <= {{ threshold('run_value', 'cv_up_to') }}
        end,
        false
    )
group by source_file, name, kind

union all
select distinct
    'run_age_column' as check_id,
    source_file,
    null as source_row,
    json_object('column', name) as details
from cells
where kind = 'age' and age is null

union all
select
    'run_age_shares' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('years', year_ranges(list(year))) as details
from samples
where sample_size is null and ages > 1 and has_fractions and fish < {{ threshold('run_age_shares', 'sum_below') }}
group by source_file

union all
select
    'run_without_sample_size' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('years', year_ranges(list(year))) as details
from samples
where
    fish > 0 and sample_size is null
    and series in (
        select years.series from years
        where years.age_sample_size is not null
    )
group by source_file

union all
select
    'run_blank_ages' as check_id,
    cells.source_file,
    min(cells.source_row) as source_row,
    json_object('column', cells.name, 'years', year_ranges(list(cells.year))) as details
from cells
inner join samples on cells.series = samples.series and cells.year = samples.year
where cells.kind = 'age' and cells.written is null and samples.fish > 0
group by cells.source_file, cells.name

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
    min(measures.source_file) as source_file,
    null as source_row,
    json_object('column', measures.name) as details
from measures
anti join calibrated on measures.series = calibrated.series and measures.name = calibrated.name
group by measures.series, measures.name

{% for check_id, condition in [('run_contradicted', 'is_contradicted'), ('run_ages_added', 'is_added')] %}
    union all
    select
        '{{ check_id }}' as check_id,
        source_file,
        min(source_row) as source_row,
        json_object('columns', {{ listing('name') }}, 'years', year_ranges(list(distinct year))) as details
    from cells
    where {{ condition }}
    group by source_file
{% endfor %}

union all
select
    'run_without_spawners' as check_id,
    totals.source_file,
    null as source_row,
    json_object('series', totals.series, 'age', totals.first_spawner_age) as details
from totals
inner join {{ ref('int_goals__run_ages') }} as ages on totals.series = ages.series
where totals.first_spawner_age is not null
group by totals.series, totals.source_file, totals.first_spawner_age
having count(distinct ages.is_spawner) = 1

-- Least squares needs the covariates of its own broods. The state-space fit has more.
union all
select
    'run_covariate_assumed' as check_id,
    min(years.source_file) as source_file,
    null as source_row,
    json_object('column', wanted.name, 'years', year_ranges(list(years.year))) as details
from years
inner join {{ ref('stg_study__production') }} as series on years.series = series.series
cross join unnest(series.covariates) as wanted (name)
anti join cells
    on years.series = cells.series and years.year = cells.year and wanted.name = cells.name and cells.number is not null
semi join {{ ref('int_goals__run_ages') }} as ages on years.series = ages.series and years.year = ages.year - ages.age
group by years.series, wanted.name

union all
select distinct * exclude (series) from {{ ref('int_goals__suspect_tables') }}
