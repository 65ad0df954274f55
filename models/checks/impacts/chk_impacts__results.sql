-- What the hindcast and the forecast hang on.
with run as (
    select * from {{ ref('stg_study__run') }}
),

skill as (
    select
        *,
        arg_max(contact_model, skill) over () as best_model,
        max(skill) over () as best_skill
    from {{ ref('forecast_skill') }}
)

select
    {{ problem('warning', 'influential_contact_year', 'run.study_file', 'null') }},
    format(
        'hindcast: it hangs on contact year {}, whose brood has {} tags. Without it the mean upper end goes from '
        || '{:.2f} to {:.2f}, and replicates that fish the cohort out from {} to {}. '
        || 'See `exclude_contact_years` and `weight_years_by`.',
        years.contact_year, years.tags, years.mean_upper, years.mean_upper_without,
        {{ percent('years.fished_out_share') }}, {{ percent('years.fished_out_share_without') }}
    ) as message
from {{ ref('contact_year_influence') }} as years
cross join run
where
    years.fished_out_share - years.fished_out_share_without > greatest(0.02, years.fished_out_share / 2)
    or years.mean_upper > 1.5 * years.mean_upper_without + 0.02

union all
select
    {{ problem('warning', 'forecast_without_skill', 'run.study_file', 'null') }},
    concat(
        format(
            'forecast: it was no better than the mean of past years (an error of {:.3f} against {:.3f}).',
            skill.rmse, skill.baseline_rmse
        ),
        if(skill.best_skill > 0, ' `contact_model: ' || skill.best_model || '` was better.', ''),
        ' See `forecast_skill`.'
    ) as message
from skill
cross join run
where skill.is_used and skill.skill <= 0

union all
select
    {{ problem('warning', 'one_contact_year', 'study_file', 'null') }},
    'forecast: one contact year shows no error, so there is no interval, probability or target' as message
from {{ ref('int_impacts__models') }}
where analysis = 'forecast' and len(contact_years) = 1

union all
select
    {{ problem('warning', 'effort_without_tags', 'run.study_file', 'null') }},
    format(
        'forecast: season {} fishes harder than usual where no tag was ever found. Its rate of {:.3f} counts '
        || 'nothing there, and half a tag would add {:.3f}. See `borrow` and `contact_model`.',
        seasons.season, seasons.impact_rate, seasons.untagged_impact_rate
    ) as message
from {{ ref('season_forecasts') }} as seasons
cross join run
where seasons.untagged_impact_rate > 0.005 + 0.1 * seasons.impact_rate
