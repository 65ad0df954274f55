select
    curves.series,
    curves.model,
    curves.covariate,
    {{ with_interval('effect', 'curves.covariate_effect') }},
    curves.covariate_effect_se as effect_se,
    curves.is_simulated,
    graded.quality
from {{ ref('int_goals__curves') }} as curves
inner join {{ ref('int_goals__quality') }} as graded on curves.series = graded.series
where curves.level = 'covariate'
