-- What the hindcast and the forecast are sensitive to.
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
    {{ problem('influential_contact_year', 'run.study_file', 'null') }},
    format(
        {{ message(
            'influential_contact_year', 'contact_year', 'tags', 'mean_upper', 'mean_upper_without', 'depleted_share',
            'depleted_share_without'
        ) }},
        years.contact_year,
        years.tags,
        years.mean_upper,
        years.mean_upper_without,
        {{ percent('years.fished_out_share') }},
        {{ percent('years.fished_out_share_without') }}
    ) as message
from {{ ref('contact_year_influence') }} as years
cross join run
where
    years.fished_out_share - years.fished_out_share_without > greatest(
        {{ threshold('influential_contact_year', 'depleted_share_fall_above') }},
        {{ threshold('influential_contact_year', 'relative_fall_above') }} * years.fished_out_share
    )
    or years.mean_upper
    > {{ threshold('influential_contact_year', 'ratio_above') }} * years.mean_upper_without
    + {{ threshold('influential_contact_year', 'upper_limit_margin') }}

union all
select
    {{ problem('forecast_without_skill', 'run.study_file', 'null') }},
    format(
        if(
            skill.best_skill > 0,
            {{ message('forecast_without_skill.other_model', 'error', 'baseline_error', 'best_model') }},
            {{ message('forecast_without_skill', 'error', 'baseline_error') }}
        ),
        skill.rmse,
        skill.baseline_rmse,
        skill.best_model
    ) as message
from skill
cross join run
where skill.is_used and skill.skill <= 0

union all
select
    {{ problem('one_contact_year', 'study_file', 'null') }},
    format({{ message('one_contact_year') }}) as message
from {{ ref('int_impacts__models') }}
where analysis = 'forecast' and len(contact_years) = 1

union all
select
    {{ problem('effort_without_tags', 'run.study_file', 'null') }},
    format(
        {{ message('effort_without_tags', 'season', 'impact_rate', 'untagged_impact_rate') }},
        seasons.season,
        seasons.impact_rate,
        seasons.untagged_impact_rate
    ) as message
from {{ ref('season_forecasts') }} as seasons
cross join run
where
    seasons.untagged_impact_rate
    > {{ threshold('effort_without_tags', 'untagged_impact_rate_above') }}
    + {{ threshold('effort_without_tags', 'plus_share_of_rate') }} * seasons.impact_rate
