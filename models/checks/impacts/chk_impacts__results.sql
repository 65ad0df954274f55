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
    'influential_contact_year' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'contact_year', years.contact_year,
        'tags', years.tags,
        'mean_upper', years.mean_upper,
        'mean_upper_without', years.mean_upper_without,
        'depleted_share', years.fished_out_share,
        'depleted_share_without', years.fished_out_share_without
    ) as details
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
    if(skill.best_skill > 0, 'forecast_without_skill.other_model', 'forecast_without_skill') as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'error', skill.rmse,
        'baseline_error', least(skill.baseline_rmse, skill.recent_mean_rmse),
        'best_model', skill.best_model
    ) as details
from skill
cross join run
where skill.is_used and skill.skill <= 0

union all
select
    check_id,
    study_file as source_file,
    null as source_row,
    details
from {{ ref('int_impacts__cautions') }}

union all
select
    'one_contact_year' as check_id,
    study_file as source_file,
    null as source_row,
    json_object() as details
from {{ ref('int_impacts__models') }}
where analysis = 'forecast' and len(contact_years) = 1

union all
select
    'effort_without_tags' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'season', seasons.season,
        'impact_rate', seasons.impact_rate,
        'untagged_impact_rate', seasons.untagged_impact_rate
    ) as details
from {{ ref('season_forecasts') }} as seasons
cross join run
where
    seasons.untagged_impact_rate
    > {{ threshold('effort_without_tags', 'untagged_impact_rate_above') }}
    + {{ threshold('effort_without_tags', 'plus_share_of_rate') }} * seasons.impact_rate
