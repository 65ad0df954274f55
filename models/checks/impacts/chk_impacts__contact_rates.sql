-- Whether the contact years give every rate that is needed.
with settings as (
    select * from {{ ref('int_impacts__settings') }}
),

contact_years as (
    select * from {{ ref('int_impacts__contact_years') }}
),

strata as (
    select
        strata.*,
        settings.label,
        settings.study_file,
        settings.effort_input_id,
        format('{} {}-{:02d} in {}', strata.sector, strata.calendar_year, strata.month, strata.area)
            as place
    from {{ ref('int_impacts__strata') }} as strata
    inner join settings on {{ same_model('strata', 'settings') }}
),

sources as (
    select
        sources.*,
        settings.label,
        settings.study_file,
        format('{} month {} in {}', sources.sector, sources.month, sources.area) as place
    from {{ ref('int_impacts__sources') }} as sources
    inner join settings on {{ same_model('sources', 'settings') }}
)

select
    'tags_without_effort' as check_id,
    effort_input_id as source_file,
    null as source_row,
    json_object('label', label, 'place', place, 'tags', tags) as details
from strata
where is_contact_year and tags > 0 and contact_rate is null

union all
select
    'contact_year_without_cohort' as check_id,
    study_file as source_file,
    null as source_row,
    json_object(
        'label', label,
        'years', year_ranges(list(year)),
        'stock', stock,
        'brood_years', year_ranges(list(brood_year)),
        'age', age
    ) as details
from contact_years
where not is_used and not is_unusable
group by study_file, label, stock, age

union all
select
    'no_contact_years' as check_id,
    settings.study_file as source_file,
    null as source_row,
    json_object('label', settings.label) as details
from settings
anti join contact_years on {{ same_model('settings', 'contact_years') }} and not contact_years.is_unusable

union all
select
    'doubtful_contact_years.unusable' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('label', label, 'unusable_years', {{ listing('year') }}) as details
from contact_years
where is_unusable
group by study_file, label

union all
select
    if(settings.cap_covers_all, 'impacts_outside_forecast', 'impacts_outside_forecast.excluded') as check_id,
    settings.study_file as source_file,
    null as source_row,
    json_object(
        'share', sum(direct.outside_impact_rate) / sum(direct.outside_impact_rate + direct.impact_rate),
        'rate', avg(direct.outside_impact_rate)
    ) as details
from {{ ref('int_impacts__direct_rates') }} as direct
inner join contact_years on {{ same_model('direct', 'contact_years') }} and direct.year = contact_years.year
inner join settings on {{ same_model('direct', 'settings') }}
where direct.analysis = 'forecast'
group by settings.study_file, settings.cap_covers_all
having
    sum(direct.outside_impact_rate)
    > {{ threshold('impacts_outside_forecast', 'share_above') }} * sum(direct.outside_impact_rate + direct.impact_rate)

union all
select
    'stratum_without_rate' as check_id,
    study_file as source_file,
    null as source_row,
    json_object(
        'label', label,
        'places', first_few(list_sort(list(distinct concat_ws(
            ' ', place, fill_in({{ phrase('stratum_without_rate.borrowed') }}, json_object('month', from_month))
        ))))
    ) as details
from sources
where is_needed and method is null
group by study_file, label
