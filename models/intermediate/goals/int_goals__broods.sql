with broods as (
    select
        series.series,
        series.covariates as covariate_names,
        counts.row_id,
        counts.source_file,
        counts.source_row,
        counts.brood_year,
        counts.spawners,
        counts.recruits
    from {{ ref('stg_study__production') }} as series
    inner join {{ ref('stg_inputs__spawner_recruit') }} as counts on series.input_id = counts.input_id
    where counts.brood_year between series.brood_years[1] and series.brood_years[2]
    qualify row_number() over (
        partition by series.series, counts.brood_year order by counts.row_id
    ) = 1
),

of_runs as (
    select
        broods.*,
        series.covariates as covariate_names
    from {{ ref('int_goals__run_broods') }} as broods
    inner join {{ ref('stg_study__production') }} as series on broods.series = series.series
),

cells as (
    select
        broods.series,
        broods.brood_year,
        cells.name,
        cells.value
    from broods
    inner join {{ ref('stg_inputs__spawner_recruit_cells') }} as cells on broods.row_id = cells.row_id
    union all
    select
        series,
        year as brood_year,
        name,
        number as value
    from {{ ref('int_goals__run_cells') }}
    where kind = 'covariate'
),

listed as (
    select
        series,
        brood_year,
        list(name order by name) as cell_names,
        list(value order by name) as cell_values
    from cells
    group by series, brood_year
),

stacked as (
    select * from broods -- noqa: AM07
    union all by name
    select * from of_runs
),

joined as (
    select
        stacked.*,
        listed.cell_names,
        listed.cell_values
    from stacked
    left join listed on stacked.series = listed.series and stacked.brood_year = listed.brood_year
),

jacks as (
    select
        series,
        brood_year,
        unfished_run as recruits
    from {{ ref('natural_cohorts') }}
    where age = 2 and sex = 'both'
)

select
    series,
    brood_year,
    spawners,
    recruits,
    spawners is null or recruits is null as is_incomplete,
    row_id,
    covariate_names,
    [list_position(cell_names, x) for x in covariate_names] as covariate_columns,
    [cell_values[x] for x in covariate_columns] as covariates,
    source_file,
    source_row,
    jack_recruits,
    young_recruits
from joined

union all by name
select
    series.series,
    recruits.brood_year,
    recruits.parent_spawners as spawners,
    recruits.recruits - if(series.counts_jacks, 0, coalesce(jacks.recruits, 0)) as recruits,
    if(series.counts_jacks, jacks.recruits, null) as jack_recruits,
    false as is_incomplete,
    recruits.quality,
    -- The confidence interval of the reconstruction, as that of a lognormal estimate.
    sqrt(exp((ln(recruits.recruits_upper / nullif(recruits.recruits_lower, 0)) / 3.92) ** 2) - 1) as recruit_cv,
    []::double[] as covariates
from {{ ref('stg_study__production') }} as series
inner join {{ ref('natural_recruits') }} as recruits on series.natural_origin = recruits.series
left join jacks on recruits.series = jacks.series and recruits.brood_year = jacks.brood_year
where
    recruits.brood_year between series.brood_years[1] and series.brood_years[2]
    and recruits.parent_spawners > 0 and recruits.recruits > if(series.counts_jacks, 0, coalesce(jacks.recruits, 0))
