-- Choices whose goal by the paper's method should not be used as it stands.
select
    {{ problem('unsteady_goal', 'run.study_file', 'null') }},
    format(
        if(
            choices.is_reversed,
            {{ message('unsteady_goal.reversed', 'choice') }},
            {{ message('unsteady_goal', 'choice') }}
        ),
        choices.choice
    ) as message
from {{ ref('escapement_choices') }} as choices
cross join {{ ref('stg_study__run') }} as run
where choices.is_reversed or choices.is_separated

union all
select
    {{ problem('weak_series', 'run.study_file', 'null') }},
    concat(
        format(
            if(
                graded.broods < {{ threshold('fit_few_broods', 'broods_below') }},
                {{ message('weak_series.few', 'series', 'broods') }},
                {{ message('weak_series', 'series', 'broods') }}
            ),
            graded.series,
            graded.broods
        ),
        ' '
        || format({{ message('weak_series.doubtful', 'brood_years') }}, graded.doubtful_broods)
    ) as message
from {{ ref('int_goals__quality') }} as graded
cross join {{ ref('stg_study__run') }} as run
where graded.broods < {{ threshold('fit_few_broods', 'broods_below') }} or graded.doubtful_broods is not null

union all
select
    {{ problem('weak_fit', 'run.study_file', 'null') }},
    format({{ message('weak_fit', 'series', 'quality', 'reason') }}, fits.series, fits.quality, fits.reason) as message
from {{ ref('int_goals__state_space_fits') }} as fits
cross join {{ ref('stg_study__run') }} as run
where fits.model = 'state_space' and fits.quality != 'sound'
