with calibrated as (
    select distinct
        scenario,
        calibrated_rate,
        calibrated_mean
    from {{ ref('int_impacts__hindcast') }}
),

-- The doubtful years can move one stratum's rate far and leave the sum of all strata as it was.
moved as (
    select
        analysis,
        scenario,
        month,
        area,
        sector,
        avg(contact_rate_per_effort order by year) as mean_rate,
        avg(contact_rate_per_effort order by year) filter (where quality = 'sound') as sound_mean_rate
    from {{ ref('contact_rates') }}
    group by all
    having coalesce(
        abs(sound_mean_rate - mean_rate)
        > mean_rate * {{ threshold('doubtful_contact_years.moved', 'share_of_rate_above') }},
        true
    )
)

select
    sources.analysis,
    sources.scenario,
    sources.month,
    sources.area,
    sources.sector,
    sources.method,
    sources.from_month,
    {% for name in ['years', 'tags', 'mean_rate', 'ratio_estimate'] %}
        if(
            sources.takes_calibrated_rate,
            {{ 'calibrated.calibrated_mean' if name == 'mean_rate' else 'null' }},
            sources.{{ name }}
        ) as {{ name }},
    {% endfor %}
    if(sources.takes_calibrated_rate, calibrated.calibrated_rate, sources.median_rate) as median_rate,
    sources.effort_per_day,
    settings.is_simulated,
    if(moved.month is null, settings.quality, 'doubtful') as quality
from {{ ref('int_impacts__sources') }} as sources
inner join {{ ref('int_impacts__models') }} as settings on {{ same_model('sources', 'settings') }}
left join calibrated on sources.analysis = 'hindcast' and sources.scenario = calibrated.scenario
left join moved
    on
        {{ same_model('sources', 'moved') }} and coalesce(sources.from_month, sources.month) = moved.month
        and sources.area = moved.area and sources.sector = moved.sector and not sources.takes_calibrated_rate
where sources.method is not null
order by all
