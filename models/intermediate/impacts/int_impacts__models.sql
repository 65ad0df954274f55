with from_broods as (
    select
        years.analysis,
        years.scenario,
        -- With no catch in the modeled areas, the rate is 0 whatever the effort.
        if(max(direct.impact_rate) = 0, 'doubtful', {{ worst_quality('years.quality') }}) as quality,
        count(*) filter (where years.quality = 'doubtful')::integer as doubtful_broods,
        list(direct.outside_impact_rate order by years.year) as outside_impact_rates,
        list(direct.impact_rate order by years.year) as direct_impact_rates,
        list({ 'year': years.year, 'tags': years.tags } order by years.year) as contact_years
    from {{ ref('int_impacts__contact_years') }} as years
    inner join {{ ref('int_impacts__direct_rates') }} as direct
        on {{ same_model('years', 'direct') }} and years.year = direct.year
    group by all
)

select
    settings.* exclude (cap), -- noqa: RF02
    settings.cap as stated_cap,
    limits.allowed_rate as rule_cap,
    least(settings.cap, limits.allowed_rate) as cap,
    from_broods.quality,
    {{ worst_of('from_broods.quality', 'limits.quality') }} as capped_quality,
    from_broods.doubtful_broods,
    from_broods.outside_impact_rates,
    from_broods.direct_impact_rates,
    from_broods.contact_years
from {{ ref('int_impacts__settings') }} as settings
inner join from_broods on {{ same_model('settings', 'from_broods') }}
left join {{ ref('harvest_limits') }} as limits
    on settings.cap_rule = limits.stock and limits.is_coming_year
