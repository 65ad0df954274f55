with estimates as (
    select
        series,
        unnest(totals, recursive := true)
    from {{ ref('int_natural__estimates') }}
),

excess as (
    select
        series,
        brood_year,
        {{ exact_sum('excess_fish') }} / nullif({{ exact_sum('river_run') }}, 0) as share
    from estimates
    group by series, brood_year
),

described as (
    select
        estimates.*,
        series.stock,
        series.scenario,
        series.is_simulated,
        series.river_runs_id is null as is_from_counts,
        excess.share as excess_share
    from estimates
    inner join {{ ref('stg_study__natural_series') }} as series on estimates.series = series.series
    inner join excess on estimates.series = excess.series and estimates.brood_year = excess.brood_year
)

select
    described.*,
    case
        when described.ocean_harvest_rate is null then {{ phrase('total_without_rates') }}
        when tagged.quality != 'sound'
            then fill_in({{ phrase('total_of_doubtful_rates') }}, json_object('brood_year', described.brood_year))
        when unclipped.quality != 'sound' then {{ phrase('total_of_doubtful_rates.unclipped') }}
    end as rate_reason,
    {{ if_share_above('more_tags_than_run', 'described.excess_share') }} as excess_reason
from described
left join {{ ref('cohort_rates') }} as tagged
    on {{ same_cohort('described', 'tagged') }} and described.rate_age = tagged.age
{{ join_unclipped_doubts('described', 'brood') }}
