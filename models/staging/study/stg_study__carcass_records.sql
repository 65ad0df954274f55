select
    study_file,
    name as series,
    {{ setting('path', 'varchar') }} as input_id,
    {{ setting('stock', 'varchar') }} as stock,
    [read_tag_code(x) for x in {{ setting('strays', 'varchar[]') }}] as strays,
    {{ setting('age_2_max_length', 'struct(run_year integer, female double, male double)[]') }} as cutoffs,
    {{ setting('simulated', 'boolean') }} as is_simulated
from {{ source('raw', 'settings') }}
where section = 'carcass_records'
