with series as (
    select * from {{ ref('stg_study__natural_series') }}
),

broods as (
    select
        series.*,
        estimates.brood_year,
        estimates.spawner_reduction_rate,
        estimates.reason
    from {{ ref('int_natural__brood_recruits') }} as estimates
    inner join series on estimates.series = series.series
),

sites as (
    select * from {{ ref('int_natural__site_cautions') }}
),

run_errors as (
    select
        *,
        recruit_error >= max(recruit_error) over (partition by series, brood_year)
        * {{ threshold('gap_effect', 'named_share_from') }} as is_named
    from {{ ref('int_natural__run_errors') }}
),

runs as (
    select
        series,
        brood_year,
        max(left_out) as left_out,
        {{ listing('if(is_named, brood_year + age, null)') }} as years,
        least(arg_min(later_error, age), 1) as share
    from run_errors
    group by series, brood_year
),

borrowed as (
    select
        series,
        brood_year,
        {% for name in ['run_error', 'gap_error', 'unsized_error'] %}
            {{ exact_sum('unfished_run * ' ~ name) }} / nullif({{ exact_sum('unfished_run') }}, 0)
                as {{ name }},
        {% endfor %}
        array_to_string(list_sort(list_distinct(flatten(list(donors)))), ', ') as donors
    from {{ ref('int_natural__borrowed_rates') }}
    group by series, brood_year
),

unpooled as (
    select
        broods.series,
        broods.brood_year,
        greatest(if(rates.age = 2, rates.impact_rate, 0), rates.terminal_rate) as unpooled_rate
    from broods
    inner join {{ ref('cohort_rates') }} as rates on {{ same_cohort('broods', 'rates') }}
    where
        broods.pools_ages and broods.reason is null and rates.impact_rate is not null
        and list_contains(broods.ages, rates.age)
),

unclipped_doubts as (
    select
        broods.series,
        broods.brood_year,
        unclipped.unflagged_share,
        unclipped.flag_reason
    from broods
    {{ join_unclipped_doubts('broods', 'brood') }}
),

found as (
    select * exclude (is_left_out, ages, fish_at_risk, share_at_risk) from sites
    union all by name
    select
        series,
        brood_year,
        'not_rebuilt' as check_id,
        json_object('reason', reason) as details
    from broods
    where reason is not null
    {% for check_id, name in [('more_tags_than_run', 'excess'), ('run_lacks_ages', 'older')] %}
        union all by name
        select distinct
            totals.series,
            totals.brood_year,
            '{{ check_id }}' as check_id,
            least(totals.{{ name }}_share, 1) as share,
            json_object('share', totals.{{ name }}_share) as details
        from {{ ref('int_natural__age_totals') }} as totals
        semi join broods on totals.series = broods.series and totals.brood_year = broods.brood_year
        where totals.{{ name }}_reason is not null
    {% endfor %}
    union all by name
    select
        series,
        brood_year,
        'doubtful_run' as check_id,
        share,
        json_object('years', years, 'share', share) as details
    from runs
    where
        share >= {{ threshold('doubtful_run', 'share_from') }}
        and left_out <= {{ threshold('doubtful_run', 'unusable_above') }}
    union all by name
    select
        series,
        brood_year,
        'doubtful_run.unusable' as check_id,
        max(share_of_run) as share,
        json_object('years', {{ listing('brood_year + age') }}, 'share', max(share_of_run)) as details
    from run_errors
    where left_out > {{ threshold('doubtful_run', 'unusable_above') }}
    group by series, brood_year
    union all by name
    select
        broods.series,
        broods.brood_year,
        case
            when broods.spawner_reduction_rate >= {{ threshold('doubtful_rates.unusable', 'rate_from') }}
                then 'doubtful_rates.unusable'
            when borrowed.gap_error >= {{ threshold('gap_effect', 'unusable_share_from') }}
                then 'doubtful_rates.unusable_gap'
            when borrowed.unsized_error > borrowed.run_error / 2 then 'doubtful_rates'
            else 'doubtful_rates.moved'
        end as check_id,
        borrowed.run_error as share,
        json_object(
            'brood_years', borrowed.donors,
            'share', borrowed.run_error,
            'gap_share', borrowed.gap_error,
            'factor', 1 / nullif(1 - broods.spawner_reduction_rate, 0)
        ) as details
    from broods
    inner join borrowed on broods.series = borrowed.series and broods.brood_year = borrowed.brood_year
    where borrowed.run_error > {{ threshold('doubtful_rates.moved', 'change_above') }}
    union all by name
    select
        series,
        brood_year,
        'fishing_left_out' as check_id,
        max(unpooled_rate) as share,
        json_object('share', max(unpooled_rate)) as details
    from unpooled
    where unpooled_rate >= {{ threshold('fishing_left_out', 'unpooled_rate_from') }}
    group by series, brood_year
    union all by name
    select
        broods.series,
        broods.brood_year,
        if(
            parents.missing_share < {{ threshold('parent_site_missing.unknown', 'missing_share_from') }},
            'parent_site_missing',
            'parent_site_missing.unknown'
        ) as check_id,
        parents.missing_share as share,
        json_object('sites', parents.missing_sites, 'share', parents.missing_share) as details
    from broods
    inner join {{ ref('int_natural__parents') }} as parents
        on broods.series = parents.series and broods.brood_year = parents.year
    where parents.missing_share >= {{ threshold('parent_site_missing', 'missing_share_from') }}
    union all by name
    select
        series,
        brood_year,
        'selective_flag_missing' as check_id,
        unflagged_share as share,
        json_object() as details
    from unclipped_doubts
    where unflagged_share is not null
    union all by name
    select
        series,
        brood_year,
        'doubtful_unclipped_rates' as check_id,
        json_object('reason', flag_reason) as details
    from unclipped_doubts
    where flag_reason is not null
    union all by name
    select
        broods.series,
        broods.brood_year,
        'untagged_counts_missing' as check_id,
        json_object() as details
    from broods
    semi join {{ ref('int_stocks__releases') }} as releases
        on {{ same_cohort('broods', 'releases') }} and releases.is_selected and releases.lacks_untagged_counts
),

worded as (
    {{ with_wording('found') }}
)

select
    worded.series,
    worded.brood_year,
    worded.year,
    worded.site,
    worded.code,
    worded.severity as quality,
    round(worded.share, 4) as share,
    worded.message,
    series.is_simulated,
    worded.finding,
    worded.remedy
from worded
inner join series on worded.series = series.series
order by all
