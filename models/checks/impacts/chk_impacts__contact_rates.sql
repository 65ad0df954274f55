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
    {{ problem('tags_without_effort', 'effort_input_id', 'null') }},
    format({{ message('tags_without_effort', 'label', 'place', 'tags') }}, label, place, tags) as message
from strata
where is_contact_year and tags > 0 and contact_rate is null

union all
select
    {{ problem('contact_year_without_cohort', 'study_file', 'null') }},
    format(
        {{ message('contact_year_without_cohort', 'label', 'years', 'stock', 'brood_years', 'age') }},
        label,
        year_ranges(list(year)),
        stock,
        year_ranges(list(brood_year)),
        age
    ) as message
from contact_years
where not is_used and not is_unusable
group by study_file, label, stock, age

union all
select
    {{ problem('no_contact_years', 'settings.study_file', 'null') }},
    format({{ message('no_contact_years', 'label') }}, settings.label) as message
from settings
anti join contact_years on {{ same_model('settings', 'contact_years') }} and not contact_years.is_unusable

union all
select
    {{ problem('doubtful_contact_years', 'study_file', 'null') }},
    concat(
        label,
        ':',
        ' ' || format(
            {{ message('doubtful_contact_years.unusable', 'years') }},
            nullif({{ listing('if(is_unusable, year, null)') }}, '')
        ),
        ' ' || format(
            {{ message('doubtful_contact_years', 'years') }},
            nullif({{ listing("if(quality = 'doubtful', year, null)") }}, '')
        )
    ) as message
from contact_years
where is_unusable or quality = 'doubtful'
group by study_file, label

union all
select
    {{ problem('impacts_outside_forecast', 'settings.study_file', 'null') }},
    format(
        if(
            settings.cap_covers_all,
            {{ message('impacts_outside_forecast', 'share', 'rate') }},
            {{ message('impacts_outside_forecast.excluded', 'share', 'rate') }}
        ),
        {{ percent('sum(direct.outside_impact_rate) / sum(direct.outside_impact_rate + direct.impact_rate)') }},
        avg(direct.outside_impact_rate)
    ) as message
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
    {{ problem('stratum_without_rate', 'study_file', 'null') }},
    format(
        {{ message('stratum_without_rate', 'label', 'places') }},
        label,
        first_few(list_sort(list(distinct concat_ws(
            ' ', place, format({{ message('stratum_without_rate.borrowed', 'month') }}, from_month)
        ))))
    ) as message
from sources
where is_needed and method is null
group by study_file, label
