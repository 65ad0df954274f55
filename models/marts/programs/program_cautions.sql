select
    cautions.cohort_id['program'] as program,
    cautions.cohort_id['brood_year'] as brood_year,
    cautions.code,
    cautions.affects,
    cautions.quality,
    cautions.share,
    cautions.tags,
    cautions.message,
    settings.is_simulated
from {{ ref('int_programs__cautions') }} as cautions
cross join {{ ref('stg_study__programs') }} as settings
order by all
