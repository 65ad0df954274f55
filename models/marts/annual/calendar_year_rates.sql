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
        {% if mark == 'clipped' %}
            years.quality,
            years.reason,
        {% else %}
            {{ worst_of('years.quality', 'unclipped.quality') }} as quality,
            nullif(concat_ws('. ', years.reason, unclipped.reason), '') as reason,
        {% endif %}
        round(years.doubtful_share, 4) as doubtful_share
    from {{ ref('int_quality__calendar_years') }} as years
    inner join {{ ref('int_cohorts__years') }} as estimates
        on {{ same_scenario('years', 'estimates') }} and years.year = estimates.year
    {{ join_unclipped_doubts('years', 'calendar') }}
    {{ 'union all' if loop.first else 'order by all' }}
{% endfor %}
