with gaps as (
    select
        scenario,
        year,
        count(*) filter (where is_not_estimated)::integer as strata_not_estimated,
        count(*) filter (where is_size_limit_assumed and effort > 0)::integer as strata_with_default_limit
    from {{ ref('int_impacts__strata') }}
    where analysis = 'hindcast'
    group by all
),

-- A default size limit is likely wrong where the stated limits before and after it both differ from it.
limits as (
    select
        *,
        if(is_size_limit_assumed, null, size_limit) as stated_limit,
        last_value(stated_limit ignore nulls) over (stratum order by year) != size_limit
        and last_value(stated_limit ignore nulls) over (stratum order by year desc) != size_limit as is_gap
    from {{ ref('int_impacts__strata') }}
    where analysis = 'hindcast'
    window stratum as (partition by scenario, month, area, sector)
),

sectors_without_limits as (
    select
        scenario,
        year
    from limits
    group by scenario, year, sector
    having
        {{ exact_sum('if(is_gap, effort, 0)') }} / nullif({{ exact_sum('effort') }}, 0)
        >= {{ threshold('size_limit_missing', 'share_from') }}
),

without_limits as (
    select distinct * from sectors_without_limits
)

select
    estimates.scenario,
    settings.stock,
    settings.age,
    estimates.year,
    {{ with_interval('impact_rate') }},
    {{ with_interval('commercial_impact_rate') }},
    {{ with_interval('recreational_impact_rate') }},
    {{ with_interval('recreational_share') }},
    direct.impact_rate as direct_impact_rate,
    direct.commercial_impact_rate as direct_commercial_impact_rate,
    direct.recreational_impact_rate as direct_recreational_impact_rate,
    direct.status as direct_status,
    estimates.fished_out_replicates,
    gaps.strata_not_estimated,
    gaps.strata_with_default_limit,
    settings.is_simulated,
    if(without_limits.year is null, settings.quality, 'doubtful') as quality,
    settings.doubtful_broods,
    direct.quality as direct_quality
from {{ ref('int_impacts__hindcast') }} as estimates
inner join {{ ref('int_impacts__models') }} as settings
    on settings.analysis = 'hindcast' and estimates.scenario = settings.scenario
inner join gaps on estimates.scenario = gaps.scenario and estimates.year = gaps.year
left join without_limits on estimates.scenario = without_limits.scenario and estimates.year = without_limits.year
left join {{ ref('int_impacts__direct_rates') }} as direct
    on {{ same_model('settings', 'direct') }} and estimates.year = direct.year
order by estimates.scenario, estimates.year
