select
    broods.program,
    broods.brood_year,
    broods.tag_codes,
    broods.released,
    {{ program_estimates('broods', 'broods') }},
    broods.unexpanded_tags,
    broods.release_year_tags,
    broods.is_finished,
    broods.quality,
    broods.stray_quality,
    broods.age_quality,
    broods.is_simulated,
    broods.survival_effect as survival_gap_effect,
    broods.stray_share_effect as stray_share_gap_effect,
    broods.mean_age_effect as mean_age_gap_effect,
    broods.missing_share
from {{ ref('int_programs__broods') }} as broods
order by broods.program, broods.brood_year
