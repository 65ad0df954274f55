with counts as (
    select
        yearly.year,
        yearly.spawners,
        settings.name as series,
        {{ setting('generation_years', 'integer') }} as generation_years,
        {{ setting('simulated', 'boolean') }} as is_simulated
    from {{ ref('stg_study__settings') }} as settings
    inner join {{ ref('stg_inputs__spawner_counts') }} as yearly
        on yearly.input_id = {{ setting('path', 'varchar') }}
    where settings.section = 'replacement_rates'
)

select
    counts.series,
    counts.year,
    counts.spawners,
    counts.year - counts.generation_years as parent_year,
    parents.spawners as parent_spawners,
    counts.spawners / nullif(parents.spawners, 0) as replacement_rate,
    counts.is_simulated
from counts
left join counts as parents
    on counts.series = parents.series and counts.year - counts.generation_years = parents.year
order by all
