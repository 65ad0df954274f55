with years as (
    select * from {{ ref('int_quality__sampled_years') }}
)

select
    {{ caution(
        'cohort_id', 'unsampled_year', "if(max(share_of_year) >= 0.1, 'unusable', 'doubtful')", 'max(share_of_year)'
    ) }},
    format(
        'It lacks the {}, which `unsampled_years` names.',
        string_agg(if(side = 'river', 'run of ', 'ocean catch of ') || year, ' and the ' order by side, year)
    ) as message
from years
where is_unsampled and place in ('hatchery', 'ocean') and share_of_year > 0.01
group by cohort_id

{% for places, code, effect, remedy in [
    (['hatchery', 'spawning_ground'], 'run_year_missing', 'high',
        'give `outside_escapement`, or set `data_through` or `unsampled_years`'),
    (['ocean'], 'ocean_year_missing', 'low', 'set `unsampled_years`, or `closed_years` if nobody fished'),
    (['river_harvest'], 'river_harvest_year_missing', 'low', 'set `closed_river_years` if nobody fished'),
] %}
    union all
    select
        {{ caution('cohort_id', code, share=exact_sum('share_of_side'), tags='sum(year_tags)') }},
        format(
            'The stock has {}, so this brood''s rates may be far too {{ effect }}. '
            || 'Add the missing recoveries, or {{ remedy }}.',
            string_agg(
                format(
                    '{} {} tags in {}, where its other years suggest {:,.0f}',
                    if(year_tags = 0, 'no', 'only ' || year_tags),
                    replace(place, '_', '-'),
                    year,
                    expected_year_tags
                ),
                ', and ' order by year, place
            )
        ) as message
    from years
    where is_gap and list_contains({{ places }}, place) and share_of_side >= 0.01
    group by cohort_id
    having {{ exact_sum('share_of_side') }} >= 0.1 or {{ exact_sum('effect') }} >= 0.03
{% endfor %}
