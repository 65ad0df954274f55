with contradicted as (
    select
        releases.stock,
        releases.scenario,
        min(means.first_brood) as first_brood,
        max(means.excess_return) as excess,
        -- The least by which the flags overstate the rate.
        max((means.excess_return_lower - 1) * (1 - means.flag_rate)) as error
    from {{ ref('int_double_index__series') }} as means
    inner join {{ ref('int_double_index__codes') }} as codes on means.series = codes.series and codes.side = 'clipped'
    inner join {{ ref('int_stocks__releases') }} as releases on codes.row_id = releases.row_id
    where means.contradicts_flags and releases.is_selected
    group by releases.stock, releases.scenario
),

fish as (
    select
        broods.stock,
        broods.scenario,
        unnest(['brood', 'calendar']) as period,
        unnest([broods.brood_year, broods.brood_year + tags.age]) as year,
        tags.fish,
        tags.is_flag_contradicted,
        tags.is_mixed_selective and stocks.mixed_selective_retention is null as is_mixed,
        -- Mark-selective fisheries were rare before these years.
        tags.lacks_selective_flag and tags.fishery // 10 = 4
        and tags.year >= if(
            stocks.is_other_species,
            {{ threshold('selective_flag_missing', 'coho_run_year_from') }},
            {{ threshold('selective_flag_missing', 'run_year_from') }}
        ) as is_unflagged,
        broods.brood_year >= contradicted.first_brood as is_return_contradicted,
        contradicted.excess,
        contradicted.error
    from {{ ref('int_quality__recoveries') }} as tags
    inner join {{ ref('int_cohorts__broods') }} as broods on tags.cohort_id = broods.cohort_id
    inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('broods', 'stocks') }}
    left join contradicted on {{ same_scenario('broods', 'contradicted') }}
    where tags.disposition = 'used'
),

shares as (
    select
        stock,
        scenario,
        period,
        year,
        {% for name in ['flag_contradicted', 'mixed', 'unflagged', 'return_contradicted'] %}
            {{ exact_sum('if(is_' ~ name ~ ', fish, 0)') }} / nullif({{ exact_sum('fish') }}, 0) as {{ name }}_share,
        {% endfor %}
        max(excess) as excess,
        max(error) as error
    from fish
    group by stock, scenario, period, year
),

{% set least_share = threshold('unclipped_flags_contradicted', 'share_from') %}
explained as (
    select
        *,
        nullif(concat_ws(
            ' ',
            if(
                return_contradicted_share >= {{ least_share }},
                fill_in({{ phrase('unclipped_return_contradicts') }}, json_object('excess', excess)),
                null
            ),
            if(
                flag_contradicted_share >= {{ least_share }},
                fill_in({{ phrase('unclipped_flags_contradicted') }}, json_object('share', flag_contradicted_share)),
                null
            ),
            if(
                mixed_share >= {{ least_share }},
                fill_in({{ phrase('unclipped_mixed_flag') }}, json_object('share', mixed_share)),
                null
            )
        ), '') as flag_reason,
        if(
            unflagged_share >= {{ threshold('selective_flag_missing', 'share_from') }},
            {{ phrase('unclipped_flag_missing') }},
            null
        ) as unflagged_reason
    from shares
)

select
    stock,
    scenario,
    period,
    year,
    if(unflagged_reason is null, null, unflagged_share) as unflagged_share,
    flag_reason,
    concat_ws(' ', flag_reason, unflagged_reason) as reason,
    if(
        period = 'brood' and return_contradicted_share > 0
        and error > {{ threshold('unclipped_return_contradicts', 'unusable_error_above') }},
        'unusable',
        'doubtful'
    ) as quality
from explained
where coalesce(flag_reason, unflagged_reason) is not null
