select
    settings.study_file,
    settings.name as survey,
    {{ setting('histories', 'varchar') }} as histories_id,
    {{ setting('chops', 'varchar') }} as chops_id,
    {{ setting('covariates', 'varchar') }} as covariates_id,
    {{ setting('period_lengths', 'double[]') }} as period_lengths,
    {{ setting('simulated', 'boolean') }} as is_simulated,
    run.seed,
    run.replicates
from {{ source('raw', 'settings') }} as settings
cross join {{ ref('stg_study__run') }} as run
where settings.section = 'carcass_surveys'
