with from_broods as (
    select
        years.analysis,
        years.scenario,
        max(direct.impact_rate) > 0 as has_catch,
        count(*) filter (where years.quality = 'doubtful')::integer as doubtful_broods,
        list(direct.outside_impact_rate order by years.year) as outside_impact_rates,
        list(direct.impact_rate order by years.year) as direct_impact_rates,
        list({ 'year': years.year, 'tags': years.tags, 'is_doubtful': years.quality = 'doubtful' } order by years.year)
            as contact_years
    from {{ ref('int_impacts__contact_years') }} as years
    inner join {{ ref('int_impacts__direct_rates') }} as direct
        on {{ same_model('years', 'direct') }} and years.year = direct.year
    group by all
)

select
    settings.*,
    from_broods.* exclude (analysis, scenario) -- noqa: RF02
from {{ ref('int_impacts__settings') }} as settings
inner join from_broods on {{ same_model('settings', 'from_broods') }}
