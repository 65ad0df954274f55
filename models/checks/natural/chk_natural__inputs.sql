-- Counts, scales and sites of the natural-origin series.
with series as (
    select * from {{ ref('stg_study__natural_series') }}
),

sites as (
    select * from {{ ref('stg_study__natural_sites') }}
),

counts as (
    select * from {{ ref('stg_inputs__site_counts') }}
),

needed as (
    select
        counted.*,
        series.study_file,
        series.is_by_sex
    from {{ ref('int_natural__counts') }} as counted
    inner join series on counted.series = series.series
    semi join {{ ref('int_natural__scales') }} as scales
        on
            counted.series = scales.series and counted.year = scales.run_year
            and scales.is_sample and scales.is_of_series_age
)

{% for key, model in [('counts', 'site_counts'), ('scales', 'site_scales')] %}
    select
        'unused_site' as check_id,
        min(given.source_file) as source_file,
        null as source_row,
        json_object(
            'series', series.series,
            'sites', {{ listing("'`' || given.name || '`'") }},
            'key', '{{ key }}'
        ) as details
    from series
    inner join {{ ref('stg_inputs__' ~ model) }} as given on series.{{ key }}_id = given.input_id
    anti join sites on series.series = sites.series and coalesce(list_contains(sites.{{ key }}, given.name), true)
    group by series.series

    union all
    select
        'unmatched_site' as check_id,
        series.study_file as source_file,
        null as source_row,
        json_object('series', series.series, 'name', wanted.name, 'key', '{{ key }}') as details
    from sites
    inner join series on sites.series = series.series
    cross join unnest(sites.{{ key }}) as wanted (name)
    anti join {{ ref('stg_inputs__' ~ model) }} as given
        on series.{{ key }}_id = given.input_id and wanted.name = given.name
    where len(sites.surveys) = 0 or '{{ key }}' = 'scales'

    union all
{% endfor %}
select
    'unused_site.shares' as check_id,
    min(shares.source_file) as source_file,
    null as source_row,
    json_object('series', series.series, 'sites', {{ listing("'`' || shares.site || '`'") }}) as details
from series
inner join {{ ref('stg_inputs__count_shares') }} as shares on series.count_shares_id = shares.input_id
anti join counts on series.counts_id = counts.input_id and shares.name = counts.name
where shares.site is not null
group by series.series

union all
select
    'no_female_share' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('series', series, 'years', {{ listing('year') }}) as details
from needed
where is_by_sex and female_share is null
group by study_file, series

union all
select
    'no_aged_counts' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('series', series) as details
from series
where river_runs_id is null and series not in (select needed.series from needed)

union all
select
    'run_of_other_age' as check_id,
    arg_min(runs.source_file, runs.row_id) as source_file,
    arg_min(runs.source_row, runs.row_id) as source_row,
    json_object('series', series.series, 'age', runs.age) as details
from series
inner join {{ ref('stg_inputs__river_runs') }} as runs on series.river_runs_id = runs.input_id
where runs.fish > 0 and not list_contains(series.ages, runs.age)
group by series.series, runs.age

union all
select
    'no_river_runs' as check_id,
    series.study_file as source_file,
    null as source_row,
    json_object('series', series.series, 'age', wanted.age) as details
from series
cross join unnest(series.ages) as wanted (age)
anti join {{ ref('int_natural__river_runs') }} as runs on series.series = runs.series and wanted.age = runs.age
where series.river_runs_id is not null

union all
select
    'maturation_orders_differ' as check_id,
    series.study_file as source_file,
    null as source_row,
    json_object('series', series.series) as details
from series
inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('series', 'stocks') }}
where series.natural_maturation_order is null and stocks.maturation_order = 'before_mortality' and not stocks.is_annual

union all
{% set used %}
select counts.row_id from counts
semi join series on counts.input_id in (series.counts_id, series.broodstock_id, series.parent_spawners_id)
    and (series.first_brood_year is null or counts.year >= series.first_brood_year)
    and counts.year <= series.last_brood_year + series.ages[-1]
{% endset %}
{{ invalid_values_in(used) }}
