select
    skill.stock,
    skill.age,
    skill.years,
    skill.bias,
    skill.log_rmse,
    skill.last_value_log_rmse,
    skill.skill,
    skill.coverage,
    rules.is_simulated,
    skill.running_mean_log_rmse,
    if(siblings.doubt is null, skill.quality, 'doubtful') as quality
from {{ ref('int_management__skill') }} as skill
inner join {{ ref('int_management__rules') }} as rules on skill.stock = rules.stock
left join {{ ref('int_management__sibling_years') }} as siblings
    on skill.stock = siblings.stock and skill.age = siblings.age and rules.year = siblings.year
order by all
