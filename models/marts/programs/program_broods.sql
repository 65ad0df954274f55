select
    broods.program,
    broods.brood_year,
    broods.tag_codes,
    broods.released,
    {{ program_estimates('broods') }},
    broods.unexpanded_tags,
    broods.release_year_tags,
    broods.is_finished,
    broods.quality,
    broods.stray_quality,
    broods.age_quality,
    broods.is_simulated
from {{ ref('int_programs__broods') }} as broods
order by broods.program, broods.brood_year
