with years as (
    select * from {{ ref('int_quality__sampled_years') }}
)

select
    cohort_id,
    if(
        max(share_of_year) >= {{ threshold('unsampled_year', 'unusable_from') }},
        'unsampled_year.unusable',
        'unsampled_year'
    ) as check_id,
    max(share_of_year) as share,
    null as tags,
    json_object('years', string_agg(
        fill_in(
            if(side = 'river', {{ phrase('unsampled_year.river') }}, {{ phrase('unsampled_year.ocean') }}),
            json_object('year', year)
        ),
        ' and ' order by side, year
    )) as details
from years
where
    is_unsampled
    and place in ('hatchery', 'ocean')
    and share_of_year > {{ threshold('unsampled_year', 'share_of_year_above') }}
group by cohort_id

{% for places, code in [
    (['hatchery', 'spawning_ground'], 'run_year_missing'),
    (['ocean'], 'ocean_year_missing'),
    (['river_harvest'], 'river_harvest_year_missing'),
] %}
    union all
    select
        cohort_id,
        '{{ code }}' as check_id,
        {{ exact_sum('share_of_side') }} as share,
        sum(year_tags) as tags,
        json_object('gaps', string_agg(
            fill_in(
                if(year_tags = 0, {{ phrase('year_gap.no_tags') }}, {{ phrase('year_gap') }}),
                json_object(
                    'tags', year_tags, 'place', replace(place, '_', '-'), 'year', year, 'expected', expected_year_tags
                )
            ),
            ', and ' order by year, place
        )) as details
    from years
    where
        is_gap and list_contains({{ places }}, place)
        and share_of_side >= {{ threshold(code, 'share_of_one_gap_from') }}
    group by cohort_id
    having
        {{ exact_sum('share_of_side') }} >= {{ threshold(code, 'share_of_all_gaps_from') }}
        or {{ exact_sum('effect') }} >= {{ threshold(code, 'effect_on_rate_from') }}
{% endfor %}
