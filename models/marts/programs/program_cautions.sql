with found as (
    select
        *,
        json_extract_string(details, 'missing') as gap
    from {{ ref('int_programs__cautions') }}
),

cautions as (
    {{ with_wording('found') }}
)

select
    cautions.program,
    cautions.brood_year,
    cautions.code,
    cautions.affects,
    cautions.severity as quality,
    cautions.share,
    cautions.tags::integer as tags,
    cautions.message,
    settings.is_simulated,
    cautions.finding,
    cautions.remedy,
    cautions.gap
from cautions
cross join {{ ref('stg_study__programs') }} as settings
order by all
