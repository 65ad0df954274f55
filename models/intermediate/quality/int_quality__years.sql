with years as (
    select * from {{ ref('int_quality__sampled_years') }}
)

{% set is_unusable = 'max(share_of_year) >= ' ~ threshold('unsampled_year', 'unusable_from') %}
select
    {{ caution('cohort_id', 'unsampled_year', 'max(share_of_year)', quality=unusable_if(is_unusable)) }},
    format(
        {{ message('unsampled_year', 'years') }},
        string_agg(
            format(
                if(
                    side = 'river',
                    {{ message('unsampled_year.river', 'year') }},
                    {{ message('unsampled_year.ocean', 'year') }}
                ),
                year
            ),
            ' and ' order by side, year
        )
    ) as message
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
        {{ caution('cohort_id', code, share=exact_sum('share_of_side'), tags='sum(year_tags)') }},
        format(
            {{ message(code, 'gaps') }},
            string_agg(
                format(
                    if(
                        year_tags = 0,
                        {{ message('year_gap.no_tags', 'tags', 'place', 'year', 'expected') }},
                        {{ message('year_gap', 'tags', 'place', 'year', 'expected') }}
                    ),
                    year_tags,
                    replace(place, '_', '-'),
                    year,
                    expected_year_tags
                ),
                ', and ' order by year, place
            )
        ) as message
    from years
    where
        is_gap and list_contains({{ places }}, place)
        and share_of_side >= {{ threshold(code, 'share_of_one_gap_from') }}
    group by cohort_id
    having
        {{ exact_sum('share_of_side') }} >= {{ threshold(code, 'share_of_all_gaps_from') }}
        or {{ exact_sum('effect') }} >= {{ threshold(code, 'effect_on_rate_from') }}
{% endfor %}
