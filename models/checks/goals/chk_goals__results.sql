-- Choices whose goal by the paper's method should not be used as it stands.
select
    if(choices.is_reversed, 'unsteady_goal.reversed', 'unsteady_goal') as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('choice', choices.choice) as details
from {{ ref('escapement_choices') }} as choices
cross join {{ ref('stg_study__run') }} as run
where choices.is_reversed or choices.is_separated

union all
select
    case
        when graded.doubtful_broods is null then 'weak_series.few'
        when graded.broods < {{ threshold('fit_few_broods', 'broods_below') }} then 'weak_series.few_and_doubtful'
        else 'weak_series'
    end as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'series', graded.series,
        'broods', graded.broods,
        'sound_broods', graded.sound_broods,
        'brood_years', graded.doubtful_broods
    ) as details
from {{ ref('int_goals__quality') }} as graded
cross join {{ ref('stg_study__run') }} as run
where graded.has_few_sound_broods

union all
select
    'weak_series.ages' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('series', graded.series) as details
from {{ ref('int_goals__quality') }} as graded
cross join {{ ref('stg_study__run') }} as run
where graded.is_seldom_aged

union all
select
    if(curves.most_changed is null, 'weak_series.no_refit', 'weak_series.moved') as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'series', graded.series,
        'brood_years', graded.doubtful_broods,
        'curve', if(curves.model = 'ricker', 'Ricker', 'Beverton-Holt'),
        'parameter', curves.most_changed,
        'change', abs(curves.change_without_doubtful),
        'direction', if(curves.change_without_doubtful > 0, 'higher', 'lower')
    ) as details
from {{ ref('int_goals__quality') }} as graded
inner join {{ ref('int_goals__curves') }} as curves
    on graded.series = curves.series and list_contains(graded.moved_curves, curves.model)
cross join {{ ref('stg_study__run') }} as run
where not graded.has_few_sound_broods and (curves.beta is not null or curves.model = 'ricker')

union all
select
    'weak_fit' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('series', fits.series, 'quality', fits.quality, 'reason', fits.reason) as details
from {{ ref('int_goals__state_space_fits') }} as fits
cross join {{ ref('stg_study__run') }} as run
where fits.model = 'state_space' and fits.quality != 'sound'
