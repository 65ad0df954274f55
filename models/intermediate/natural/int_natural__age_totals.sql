with estimates as (
    select
        series,
        unnest(totals, recursive := true)
    from {{ ref('int_natural__estimates') }}
),

series as (
    select * from {{ ref('stg_study__natural_series') }}
),

-- The tagged fish that return after the series' last age, for each one that returns at it.
older_runs as (
    select
        series.series,
        rates.brood_year,
        {{ exact_sum('if(rates.age > series.ages[-1], rates.spawners + rates.river_harvest, 0)') }} as older,
        {{ exact_sum('if(rates.age = series.ages[-1], rates.spawners + rates.river_harvest, 0)') }} as oldest,
        bool_and(rates.status = 'complete') as is_complete
    from series
    inner join {{ ref('cohort_rates') }} as rates on {{ same_scenario('series', 'rates') }}
    where series.river_runs_id is not null
    group by all
),

older_shares as (
    select
        series,
        brood_year,
        if(
            is_complete,
            older / nullif(oldest, 0),
            {{ exact_sum('older', over='of_series') }} / nullif({{ exact_sum('oldest', over='of_series') }}, 0)
        ) as share
    from older_runs
    window of_series as (partition by series)
),

described as (
    select
        estimates.*,
        series.stock,
        series.scenario,
        series.is_simulated,
        series.river_runs_id is null as is_from_counts,
        older_shares.share as older_share,
        {{ exact_sum('estimates.excess_fish', over='brood') }}
        / nullif({{ exact_sum('estimates.river_run', over='brood') }}, 0) as excess_share,
        max(estimates.rate_between_marks) over from_age as later_rate_between_marks,
        -- About the share of this age's abundance that is reconstructed with the rates of another age.
        max(if(estimates.rate_age = estimates.age, 0, estimates.ocean_abundance)) over from_age
        / nullif(estimates.ocean_abundance, 0) as borrowed_share
    from estimates
    inner join series on estimates.series = series.series
    left join older_shares on estimates.series = older_shares.series and estimates.brood_year = older_shares.brood_year
    window
        brood as (partition by estimates.series, estimates.brood_year),
        from_age as (partition by estimates.series, estimates.brood_year order by estimates.age desc)
)

select
    described.*,
    coalesce(described.later_rate_between_marks > {{ threshold('total_of_two_marks', 'rate_above') }}, false)
        as depends_on_marks,
    coalesce(
        described.rate_age != described.age
        or described.borrowed_share > {{ threshold('total_of_borrowed_rates', 'share_above') }},
        false
    ) as has_borrowed_rates,
    case
        when described.ocean_harvest_rate is null then {{ phrase('total_without_rates') }}
        when tagged.quality != 'sound' or list_max(broods.ages_with_gap) >= described.age
            then fill_in({{ phrase('total_of_doubtful_rates') }}, json_object('brood_year', described.brood_year))
        when unclipped.quality != 'sound' then {{ phrase('total_of_doubtful_rates.unclipped') }}
    end as rate_reason,
    {{ if_share_above('more_tags_than_run', 'described.excess_share') }} as excess_reason,
    if(described.ocean_abundance is null, null, {{ if_share_above('run_lacks_ages', 'described.older_share') }})
        as older_reason
from described
left join {{ ref('int_quality__broods') }} as broods on {{ same_cohort('described', 'broods') }}
left join {{ ref('cohort_rates') }} as tagged
    on {{ same_cohort('described', 'tagged') }} and described.rate_age = tagged.age
{{ join_unclipped_doubts('described', 'brood') }}
