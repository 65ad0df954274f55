{% set matrix = 'struct(spawner_status varchar, marine_survival varchar, value double)[]' %}

with objective as (
    select * from {{ source('raw', 'settings') }}
    where section = 'conservation_objective'
),

cells as (
    select
        *,
        'A' as alternative,
        unnest({{ setting('alternative_a.caps', matrix) }}, recursive := true)
    from objective
    union all
    select
        *,
        'B' as alternative,
        unnest({{ setting('alternative_b.probabilities', matrix) }}, recursive := true)
    from objective
)

select
    alternative,
    spawner_status,
    marine_survival,
    if(alternative = 'A', value, {{ setting('alternative_b.cap') }}) as cap,
    if(alternative = 'B', value, {{ setting('alternative_a.probability') }}) as probability,
    if(alternative = 'B', {{ setting('alternative_b.targets', 'varchar') }}, '{}') as stated_targets,
    study_file,
    {{ setting('season', 'varchar') }} as season,
    {{ setting('stock', 'varchar') }} as stock,
    {{ setting('stock_scenario', 'varchar') }} as stock_scenario,
    {{ setting('age', 'integer') }} as age
from cells
