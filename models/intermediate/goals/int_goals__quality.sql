with counted as (
    select
        series.series,
        count(broods.brood_year) as broods,
        count(broods.brood_year) filter (where broods.quality is distinct from 'doubtful') as sound_broods,
        nullif({{ listing("if(broods.quality = 'doubtful', broods.brood_year, null)") }}, '') as doubtful_broods,
        coalesce({{ exact_sum('broods.jack_recruits') }} / {{ exact_sum('broods.recruits') }}, 0) as jack_share
    from {{ ref('stg_study__production') }} as series
    left join {{ ref('int_goals__broods') }} as broods on series.series = broods.series and not broods.is_incomplete
    group by series.series
),

moved as (
    select
        series,
        list(model order by model) as curves
    from {{ ref('int_goals__curves') }}
    where coalesce(abs(change_without_doubtful) > {{ threshold('weak_series.moved', 'change_above') }}, true)
    group by series
),

-- Least squares gives every other year the mean ages of these few.
seldom_aged as (
    select series from {{ ref('int_goals__run_ages') }}
    group by series
    having
        count(distinct age) > 1
        and count(distinct if(sampled > 0, year, null)) < greatest(
            {{ threshold('fit_few_ages', 'years_below') }},
            count(distinct year) * {{ threshold('weak_series.ages', 'share_below') }}
        )
),

tested as (
    select
        counted.*,
        -- A fit without the doubtful broods shows nothing unless the others could support a sound curve alone.
        counted.sound_broods < greatest(
            {{ threshold('fit_few_broods', 'broods_below') }},
            counted.broods * {{ threshold('weak_series', 'sound_share_below') }}
        ) as has_few_sound_broods,
        if(counted.doubtful_broods is null, [], coalesce(moved.curves, [])) as moved_curves,
        counted.series in (select seldom_aged.series from seldom_aged) as is_seldom_aged
    from counted
    left join moved on counted.series = moved.series
)

select
    *,
    if(
        has_few_sound_broods or list_contains(moved_curves, 'ricker')
        or series in (select suspect.series from {{ ref('int_goals__suspect_tables') }} as suspect)
        or is_seldom_aged,
        'doubtful',
        'sound'
    ) as quality
from tested
