{% for mark in ['clipped', 'unclipped'] %}
    select
        years.stock,
        years.scenario,
        years.year,
        '{{ mark }}' as mark,
        {% for end in ['', '_lower', '_upper'] %}
            if(years.quality = 'unusable', null, estimates.{{ mark }}_rate{{ end }}) as exploitation_rate{{ end }},
        {% endfor %}
        years.ages,
        years.tags,
        years.is_projected,
        years.counts_nonlanded_deaths,
        years.is_simulated,
        years.quality,
        years.reason,
        round(years.doubtful_share, 4) as doubtful_share
    from {{ ref('int_quality__calendar_years') }} as years
    inner join {{ ref('int_cohorts__years') }} as estimates
        on {{ same_scenario('years', 'estimates') }} and years.year = estimates.year
    {{ 'union all' if loop.first else 'order by all' }}
{% endfor %}
