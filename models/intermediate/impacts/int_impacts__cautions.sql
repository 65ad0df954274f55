-- The hindcast scenarios and the forecast that their doubtful contact years move, or may move.
with compared as (
    select
        *,
        abs(rate_without - rate) / greatest(
            rate * {{ threshold('doubtful_contact_years.moved', 'share_of_rate_above') }},
            {{ threshold('doubtful_contact_years.moved', 'change_above') }}
        ) as times_allowed,
        max(unmatched_effort_share) over (partition by analysis, scenario) as effort_share,
        bool_or(rate_without is null) over (partition by analysis, scenario) as is_unknown
    from {{ ref('int_impacts__without_doubtful') }}
),

-- The message gives the largest change in a rate, or else that in an upper limit.
changes as (
    select * from compared
    qualify row_number() over (
        partition by analysis, scenario
        order by times_allowed > 1 and not is_upper_limit desc, times_allowed desc, subject asc, is_upper_limit asc
    ) = 1
),

found as (
    select
        sets.analysis,
        sets.scenario,
        sets.study_file,
        len(sets.contact_years) - sets.doubtful_broods as sound_years,
        case
            when
                coalesce(changes.is_unknown, true) or sound_years < greatest(
                    {{ threshold('doubtful_contact_years', 'sound_years_below') }},
                    len(sets.contact_years) * {{ threshold('doubtful_contact_years', 'sound_share_below') }}
                )
                then 'doubtful_contact_years'
            when changes.effort_share > {{ threshold('doubtful_contact_years.only_source', 'effort_share_above') }}
                then 'doubtful_contact_years.only_source'
            when changes.times_allowed > 1
                then if(changes.is_upper_limit, 'doubtful_contact_years.upper_limit', 'doubtful_contact_years.moved')
        end as check_id,
        json_object(
            'label', sets.label,
            'years', array_to_string([x['year'] for x in sets.contact_years if x['is_doubtful']], ', '), -- noqa: RF02
            'subject', changes.subject,
            'rate', changes.rate,
            'rate_without', changes.rate_without,
            'effort_share', changes.effort_share
        ) as details
    from {{ ref('int_impacts__contact_sets') }} as sets
    left join changes on {{ same_model('sets', 'changes') }}
    where sets.doubtful_broods > 0
),

-- A sector that fished in the contact years and has no tag may be missing from the download.
untagged_sectors as (
    select
        analysis,
        scenario,
        sector
    from {{ ref('int_impacts__strata') }}
    where is_contact_year
    group by analysis, scenario, sector
    having count(contact_rate) > 0 and sum(tags) = 0
),

stacked as (
    select * from found
    union all by name
    select
        sets.analysis,
        sets.scenario,
        sets.study_file,
        'sector_without_tags' as check_id,
        json_object('label', sets.label, 'sector', sectors.sector) as details
    from {{ ref('int_impacts__contact_sets') }} as sets
    inner join untagged_sectors as sectors on {{ same_model('sets', 'sectors') }}
    where sets.has_catch
)

select * exclude (sound_years) from stacked
where check_id is not null
qualify row_number() over (partition by analysis, scenario order by check_id desc) = 1
