select
    study_file,
    {{ setting('seed', 'bigint') }} as seed,
    {{ setting('replicates', 'integer') }} as replicates,
    {{ setting('max_lag_years', 'integer') }} as max_lag_years,
    {{ setting('newer_files', 'varchar') }} as newer_files
from {{ source('raw', 'settings') }}
where section = 'study'
