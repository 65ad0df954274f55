with series as (
    select * from {{ ref('stg_study__production') }}
),

years as (
    select
        *,
        greatest(quantile_disc(escapement, 0.75) over of_series, quantile_disc(harvest, 0.75) over of_series) as usual,
        max(if(is_counted, year, null)) over of_series as last_counted,
        {{ threshold('run_units', 'factor_above') }} as factor,
        {{ threshold('run_units', 'closure_up_to') }} as closure
    from {{ ref('int_goals__run_years') }}
    window of_series as (partition by series)
),

counts as (
    {% for name in ['escapement', 'harvest'] %}
        select
            series,
            year,
            source_file,
            source_row,
            usual,
            '{{ name }}' as name,
            {{ name }} as fish,
            {{ name }} > usual * factor as is_high,
            {{ name }} < usual / factor as is_low,
            is_low and fish != round(fish) as is_fraction
        from years
        -- These stand for a closure.
        where {{ name }} > 0 and ('{{ name }}' != 'harvest' or (harvest > closure and harvest != 1))
        {{ 'union all' if loop.first }}
    {% endfor %}
),

-- A nearly closed fishery takes few fish, so small harvests are suspect only if they are the rule, are often
-- fractions, or would be like the others if they were in thousands.
unlike as (
    select
        *,
        avg(is_low::integer) over of_column as low_share,
        1000 * median(if(is_low, fish, null)) over of_column / median(if(is_low, null, fish)) over of_column
            as ratio_in_thousands
    from counts
    window of_column as (partition by series, name)
    qualify
        is_high or is_low and (
            name = 'escapement'
            or low_share > {{ threshold('run_units', 'small_harvest_share_above') }}
            or count_if(is_fraction) over of_column >= {{ threshold('run_units', 'small_fractions_from') }}
            or (
                count_if(is_low) over of_column >= {{ threshold('run_units', 'small_harvests_from') }}
                and abs(ln(ratio_in_thousands)) < ln({{ threshold('run_units', 'thousands_within') }})
            )
        )
),

broods as (
    select
        series.series,
        counts.*
    from series
    inner join {{ ref('stg_inputs__spawner_recruit') }} as counts on series.input_id = counts.input_id
    where series.has_adult_recruits and counts.brood_year between series.brood_years[1] and series.brood_years[2]
),

spawners as (
    select
        series,
        source_file,
        brood_year as year,
        spawners as fish
    from broods
    union all
    select
        series,
        source_file,
        year,
        escapement as fish
    from years
),

counted_rows as (
    select
        series.series,
        cells.source_file,
        cells.source_row,
        cells.year
    from series
    inner join {{ ref('stg_inputs__runs') }} as cells on series.runs_id = cells.input_id
    union
    select
        series.series,
        counts.source_file,
        counts.source_row,
        counts.brood_year as year
    from series
    inner join {{ ref('stg_inputs__spawner_recruit') }} as counts on series.input_id = counts.input_id
    where
        counts.brood_year >= series.brood_years[1]
        and (counts.brood_year <= series.brood_years[2] or series.closed_loop is not null)
),

covariates as (
    select
        series,
        source_file,
        name,
        year,
        number
    from {{ ref('int_goals__run_cells') }}
    where kind = 'covariate'
    union distinct
    select
        series,
        source_file,
        unnest(covariate_names) as name,
        brood_year as year,
        unnest(covariates) as number
    from {{ ref('int_goals__broods') }}
    where row_id is not null
    union distinct
    select
        later.series,
        later.source_file,
        unnest(series.covariates) as name,
        later.year,
        unnest(later.covariates) as number
    from {{ ref('int_goals__later_spawners') }} as later
    inner join series on later.series = series.series
    where series.closed_loop is not null
),

-- Climate indices mark a missing value with -99.99 or the like.
missing_codes as (
    select * from covariates
    window of_column as (partition by series, name)
    qualify
        regexp_full_match(number::varchar, '(-?99+|-9)\.(9+|0)')
        and abs(number - median(number) over of_column)
        > mad(number) over of_column * {{ threshold('covariate_missing_code', 'deviations_above') }}
),

compositions as (
    select
        ages.series,
        ages.year,
        min(years.source_file) as source_file,
        list(ages.share order by ages.age) as shares,
        sum(if(ages.age = 1, ages.share, 0)) as age_1_share
    from {{ ref('int_goals__run_ages') }} as ages
    inner join years on ages.series = years.series and ages.year = years.year
    group by ages.series, ages.year
    having max(ages.sampled) > 0
),

-- The fit would take a mean that fills many years for samples, and so find too little variation in the recruits.
copied as (
    select
        one.series,
        one.source_file,
        one.year,
        list(other.year) filter (
            where list_distance(one.shares, other.shares) <= {{ threshold('run_ages_copied', 'distance_up_to') }}
        ) as alike_years
    from compositions as one
    inner join compositions as other on one.series = other.series
    where list_max(one.shares) < {{ threshold('run_ages_copied', 'main_age_share_below') }}
    group by one.series, one.source_file, one.year
    having len(alike_years) >= greatest(
        {{ threshold('run_ages_copied', 'years_from') }}, count(*) * {{ threshold('run_ages_copied', 'share_from') }}
    )
),

ages as (
    select
        series,
        age
    from {{ ref('int_goals__run_ages') }}
    union
    select
        series,
        unnest(ages).age as age
    from {{ ref('stg_study__closed_loops') }}
)

select
    series,
    if(
        bool_or(
            is_fraction
            and (name = 'escapement' or low_share >= {{ threshold('run_units.fractions', 'share_from') }})
        ),
        'run_units.fractions',
        'run_units'
    ) as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('column', name, 'years', year_ranges(list(year)), 'fish', arg_min(fish, year), 'usual', usual)
        as details
from unlike
group by series, source_file, name, usual

union all
select
    series,
    'run_below_escapement' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('years', year_ranges(list(year))) as details
from years
where run < escapement * (1 - {{ threshold('run_not_the_sum', 'share_above') }})
group by series, source_file

union all
select
    broods.series,
    'brood_units' as check_id,
    min(broods.source_file) as source_file,
    null as source_row,
    json_object('series', broods.series, 'ratio', median(broods.recruits / broods.spawners)) as details
from {{ ref('int_goals__broods') }} as broods
inner join series on broods.series = series.series
where series.has_adult_recruits and broods.spawners > 0 and broods.recruits > 0
group by broods.series
having abs(ln(median(broods.recruits / broods.spawners))) > ln({{ threshold('brood_units', 'ratio_above') }})

-- The fit takes such a year to have been fished at the usual rate. It is often one that was closed.
union all
select
    series,
    'run_lacks_harvests' as check_id,
    min(source_file) as source_file,
    null as source_row,
    json_object('series', series, 'share', count_if(harvest is null) / count(*)) as details
from years
where is_counted
group by series
having count_if(harvest is null) > count(*) * {{ threshold('run_lacks_harvests', 'share_above') }}

-- The latest runs are a closed loop's first broods, and show the productivity that it starts from.
union all
select
    years.series,
    'run_lacks_harvests.latest' as check_id,
    min(years.source_file) as source_file,
    null as source_row,
    json_object('series', years.series, 'years', year_ranges(list(years.year))) as details
from years
semi join series on years.series = series.series and series.closed_loop is not null
where
    years.is_counted and years.harvest is null
    and years.year > years.last_counted - {{ threshold('run_lacks_escapements', 'last_years') }}
group by years.series

-- The fit takes such a year's catch to be the usual share of its run, which it seldom was before the counts began.
-- It omits a year that has only a run.
union all
select
    years.series,
    'run_lacks_escapements' as check_id,
    min(years.source_file) as source_file,
    null as source_row,
    json_object(
        'series', years.series,
        'years', year_ranges(list(years.year) filter (where not years.is_counted))
    ) as details
from years
inner join series on years.series = series.series
where years.is_counted or years.harvest is not null or years.run is not null
group by years.series
having
    count_if(not years.is_counted)
    > count(*) * {{ threshold('run_lacks_escapements', 'share_above') }}
    or (
        bool_or(series.closed_loop is not null)
        and max(if(years.is_counted, null, years.year))
        > max(years.year) - {{ threshold('run_lacks_escapements', 'last_years') }}
    )

union all
select
    series,
    'covariate_missing_code' as check_id,
    source_file,
    null as source_row,
    json_object('column', name, 'value', min(number), 'years', year_ranges(list(year))) as details
from missing_codes
group by series, source_file, name

union all
select
    series,
    'run_ages_copied' as check_id,
    min(source_file) as source_file,
    null as source_row,
    json_object('series', series, 'years', year_ranges(list(year))) as details
from copied
group by series

union all
select
    series,
    'brood_unfinished' as check_id,
    min(source_file) as source_file,
    null as source_row,
    json_object('series', series, 'brood_years', year_ranges(list(brood_year))) as details
from {{ ref('int_goals__partial_broods') }}
group by series

union all
select
    series,
    'run_age_1' as check_id,
    min(source_file) as source_file,
    null as source_row,
    json_object('series', series, 'share', avg(age_1_share order by year)) as details
from compositions
group by series
having avg(age_1_share order by year) > {{ threshold('run_age_1', 'share_above') }}

union all
select
    series.series,
    'run_age_codes' as check_id,
    cells.source_file,
    min(cells.source_row) as source_row,
    json_object('age', min(cells.written_age)) as details
from series
inner join {{ ref('stg_inputs__runs') }} as cells on series.runs_id = cells.input_id
where cells.is_long and regexp_full_match(cells.written_age, '0\d')
group by series.series, cells.source_file

union all
select
    counted.series,
    'run_lacks_parts' as check_id,
    counted.source_file,
    null as source_row,
    json_object('series', counted.series, 'years', year_ranges(list(counted.year))) as details
from counted_rows as counted
semi join {{ ref('stg_inputs__notes') }} as notes
    on notes.cause = 'short_sum' and counted.source_file = notes.source_file and counted.source_row = notes.source_row
group by counted.series, counted.source_file

-- A closed loop starts from the spawners that follow the fitted broods.
union all
select
    series.series,
    'latest_spawners_tiny' as check_id,
    later.source_file,
    min(later.source_row) as source_row,
    json_object('years', year_ranges(list(later.year))) as details
from series
inner join {{ ref('int_goals__later_spawners') }} as later on series.series = later.series
where
    series.closed_loop is not null
    and later.spawners < later.usual_spawners / {{ threshold('run_units', 'factor_above') }}
group by series.series, later.source_file

union all
select
    series,
    'spawners_in_thousands' as check_id,
    min(source_file) as source_file,
    null as source_row,
    json_object('series', series, 'fish', median(fish)) as details
from spawners
where fish > 0
group by series
having
    median(fish) < {{ threshold('spawners_in_thousands', 'fish_below') }}
    and 2 * count_if(fish != round(fish)) > count(*)

union all
select
    series,
    'run_two_lines' as check_id,
    min(source_file) as source_file,
    null as source_row,
    json_object('series', series) as details
from spawners
where
    fish > 0
    and series in (
        select ages.series from ages
        group by ages.series
        having bool_and(ages.age = 2)
    )
group by series
having count(distinct year % 2) = 2
