-- Choices whose goal by the paper's method should not be used as it stands.
select
    {{ problem('unsteady_goal', 'run.study_file', 'null') }},
    format(
        {{ message('unsteady_goal', 'choice', 'finding') }},
        choices.choice,
        if(choices.is_reversed, 'is lower than that of a laxer objective', 'is the middle of a gap, whatever X is')
    ) as message
from {{ ref('escapement_choices') }} as choices
cross join {{ ref('stg_study__run') }} as run
where choices.is_reversed or choices.is_separated

union all
select
    {{ problem('weak_series', 'run.study_file', 'null') }},
    concat(
        format(
            {{ message('weak_series', 'series', 'broods', 'too_few') }},
            judged.series,
            judged.broods,
            if(judged.broods < {{ threshold('fit_few_broods', 'broods_below') }}, ', which are too few', '')
        ),
        ' '
        || format({{ message('weak_series.doubtful', 'brood_years') }}, judged.doubtful_broods)
    ) as message
from {{ ref('int_goals__quality') }} as judged
cross join {{ ref('stg_study__run') }} as run
where judged.broods < {{ threshold('fit_few_broods', 'broods_below') }} or judged.doubtful_broods is not null

union all
select
    {{ problem('weak_fit', 'run.study_file', 'null') }},
    format({{ message('weak_fit', 'series', 'quality', 'reason') }}, fits.series, fits.quality, fits.reason) as message
from {{ ref('int_goals__state_space_fits') }} as fits
cross join {{ ref('stg_study__run') }} as run
where fits.model = 'state_space' and fits.quality != 'sound'
