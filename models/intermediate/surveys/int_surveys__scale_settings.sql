with series as (
    select
        study_file,
        name as series,
        {{ setting('reads', 'varchar') }} as reads_id,
        coalesce({{ setting('validation', 'varchar') }}, reads_id) as validation_id,
        {{ setting('sample', 'varchar') }} = 'all' as samples_known_ages,
        {{ setting('ages', 'integer[]') }} as stated_ages,
        {{ setting('escapement', 'varchar') }} as escapement_id,
        {{ setting('impact_rate', 'varchar') }} is not null as has_impact_rate,
        {{ setting('impact_rate.stock', 'varchar') }} as rate_stock,
        {{ setting('impact_rate.scenario', 'varchar') }} as rate_scenario,
        {{ setting('impact_rate.outside_series', 'varchar') }} as rate_series,
        {{ setting('impact_rate.rate') }} as stated_rate,
        {{ setting('intervals', 'varchar') }} = 'calibrated' as has_calibrated_intervals,
        {{ setting('annual_survival') }} as annual_survival,
        {{ setting('simulated', 'boolean') }} as has_simulated_reads
    from {{ ref('stg_study__settings') }}
    where section = 'scale_ages'
),

simulated as (
    select stock as name from {{ ref('stg_study__stocks') }}
    where is_simulated
    union distinct
    select series as name from {{ ref('stg_inputs__outside_series') }}
    where is_simulated
)

select
    series.*,
    run.seed,
    run.replicates,
    list_sort(list_distinct(coalesce(series.stated_ages, (
        select list(reads.read_age) from {{ ref('stg_inputs__scale_reads') }} as reads
        where reads.input_id = series.reads_id
    )))) as ages,
    series.has_simulated_reads or simulated.name is not null as is_simulated
from series
cross join {{ ref('stg_study__run') }} as run
left join simulated on coalesce(series.rate_stock, series.rate_series) = simulated.name
