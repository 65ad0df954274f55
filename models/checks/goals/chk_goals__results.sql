-- Choices whose goal by the paper's method should not be used as it stands.
select
    {{ problem('warning', 'unsteady_goal', 'run.study_file', 'null') }},
    format(
        'escapement_goal: the goal of choice {} {}. Use its `recommended_goal`.',
        choices.choice,
        if(choices.is_reversed, 'is lower than that of a laxer objective', 'is the middle of a gap, whatever X is')
    ) as message
from {{ ref('escapement_choices') }} as choices
cross join {{ ref('stg_study__run') }} as run
where choices.is_reversed or choices.is_separated

union all
select
    {{ problem('warning', 'weak_series', 'run.study_file', 'null') }},
    concat(
        format('series {}: its curves and reference points rest on {} broods', judged.series, judged.broods),
        if(judged.broods < 12, ', which are too few to fix a curve', ''),
        '. The broods ' || judged.doubtful_broods || ' are doubtful',
        '.'
    ) as message
from {{ ref('int_goals__quality') }} as judged
cross join {{ ref('stg_study__run') }} as run
where judged.quality = 'doubtful'
