with cautions as (
    {{ with_wording(ref('int_programs__cautions')) }}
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
    cautions.remedy
from cautions
cross join {{ ref('stg_study__programs') }} as settings
order by all
