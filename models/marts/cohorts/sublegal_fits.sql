select
    stocks.stock,
    stocks.scenario,
    coalesce(max(estimates.young_tags), 0) as young_tags,
    count(estimates.borrowed_impacts)::integer as broods,
    {% for end in ['', '_lower', '_upper'] %}
        max(estimates.vulnerability{{ end }}) as vulnerability{{ end }},
    {% endfor %}
    if(broods = 0, {{ phrase('vulnerability_unknown.few_tags') }}, null) as reason,
    stocks.is_simulated,
    -- Broods with missing fish take no part in the fit, unless the others are too few.
    case
        when broods = 0 then 'unusable'
        when
            count(*) filter (where graded.quality = 'sound')
            < broods * {{ threshold('vulnerability_unknown', 'doubtful_if_sound_share_below') }}
            then 'doubtful'
        else 'sound'
    end as quality
from {{ ref('stg_study__stocks') }} as stocks
left join {{ ref('int_cohorts__estimates') }} as estimates on {{ same_scenario('stocks', 'estimates') }}
left join {{ ref('int_quality__broods') }} as graded on {{ same_cohort('estimates', 'graded') }}
where stocks.borrows_contacts
group by stocks.stock, stocks.scenario, stocks.is_simulated
order by all
