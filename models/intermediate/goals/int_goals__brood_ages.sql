select
    series,
    unnest(ages, recursive := true)
from {{ ref('stg_study__closed_loops') }}

union all
select
    series.series,
    cohorts.age,
    {{ exact_sum('cohorts.unfished_run') }} as share
from {{ ref('stg_study__production') }} as series
inner join {{ ref('natural_cohorts') }} as cohorts on series.natural_origin = cohorts.series
where cohorts.sex = 'both' and (series.counts_jacks or cohorts.age > 2) and cohorts.unfished_run > 0
group by series.series, cohorts.age
