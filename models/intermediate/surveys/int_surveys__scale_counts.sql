with labeled as (
    select
        settings.series,
        settings.is_simulated,
        reads.*,
        reads.input_id = settings.reads_id and (settings.samples_known_ages or reads.known_age is null)
            as could_sample,
        reads.input_id = settings.validation_id and reads.known_age is not null as could_validate,
        list_contains(settings.ages, reads.read_age) as has_read_age,
        list_contains(settings.ages, reads.known_age) as has_known_age
    from {{ ref('int_surveys__scale_settings') }} as settings
    inner join {{ ref('stg_inputs__scale_reads') }} as reads
        on reads.input_id in (settings.reads_id, settings.validation_id)
    where reads.read_age is not null
)

select
    series,
    is_simulated,
    input_id,
    run_year,
    known_age,
    read_age,
    scales,
    could_sample and has_read_age as is_sample,
    could_validate and has_read_age and has_known_age as is_validation,
    could_sample != is_sample or could_validate != is_validation as is_left_out
from labeled
