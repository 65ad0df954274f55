with codes as (
    select
        pairs.series,
        pairs.brood_year,
        pairs.side,
        pairs.tag_code,
        pairs.tag_code not in (select found.tag_code from {{ ref('int_programs__recovery_sums') }} as found)
            as is_unrecovered,
        pairs.tag_code in (select swapped.tag_code from {{ ref('int_double_index__reversed') }} as swapped)
            as is_mark_reversed,
        pairs.tagged / sum(pairs.tagged) over (partition by pairs.series, pairs.brood_year, pairs.side) as side_share,
        programs.* exclude (brood_year, tag_code) -- noqa: RF02
    from {{ ref('int_double_index__codes') }} as pairs
    inner join {{ ref('int_programs__codes') }} as programs on pairs.row_id = programs.row_id
    where pairs.side is not null and pairs.release_ratio is not null
),

named as (
    select
        series,
        min(concat_ws(
            ', ',
            concat_ws(' ', coalesce(hatchery_name, hatchery_location_code, stock_name), run_name, species_name),
            stage
        )) as series_name,
        min(hatchery_location_code) as hatchery_location_code,
        min(species) as species,
        min(run) as run,
        min(stage) as stage,
        bool_or(is_simulated) as is_simulated
    from codes
    group by series
),

-- What the programs of each side are known to lack.
lacking as (
    select
        codes.series,
        codes.brood_year,
        {{ listing('codes.tag_code') }} as tag_codes,
        -- The gaps of a code that is in no program are unknown.
        bool_or(if(
            programs.program is null,
            codes.is_unrecovered,
            programs.lacks_returns or list_contains(programs.partial_fates, 'escapement')
        )) as lacks_returns,
        bool_or(codes.is_mark_reversed) as is_mark_reversed,
        greatest(
            sum(if(codes.is_unrecovered and codes.side = 'clipped', codes.side_share, 0) order by codes.tag_code),
            sum(if(codes.is_unrecovered and codes.side = 'unclipped', codes.side_share, 0) order by codes.tag_code)
        ) as unrecovered_share,
        bool_or(codes.side = 'clipped' and programs.quality != 'sound') as has_doubtful_program,
        bool_or(codes.side = 'clipped' and programs.is_half_missing) as is_half_missing
    from codes
    left join {{ ref('int_programs__broods') }} as programs
        on codes.program = programs.program and codes.brood_year = programs.brood_year
    group by codes.series, codes.brood_year
    having bool_or(codes.side = 'clipped' and codes.program is not null)
),

explained as (
    select
        broods.*,
        lacking.tag_codes,
        coalesce(lacking.is_half_missing, false) as is_half_missing,
        nullif(concat_ws(
            ' ',
            case
                when broods.clipped_tags + broods.unclipped_tags = 0 then {{ phrase('pair_without_return') }}
                when broods.is_unusable then {{ phrase('pair_return_implausible') }}
                when broods.has_few_tags
                    then fill_in(
                        {{ phrase('pair_few_tags') }},
                        json_object('tags', least(broods.clipped_tags, broods.unclipped_tags))
                    )
            end,
            if(broods.is_finished, null, {{ phrase('pair_unfinished') }}),
            if(
                lacking.lacks_returns,
                {{ phrase('pair_lacks_fish.returns') }},
                {{ if_share_above('pair_lacks_fish.codes', 'lacking.unrecovered_share') }}
            ),
            if(lacking.is_mark_reversed, {{ phrase('pair_marks_reversed') }}, null),
            if(
                not broods.is_unusable and broods.excess_return * exp(1.96 * sqrt(broods.log_variance)) < 1,
                {{ phrase('pair_return_low') }},
                null
            ),
            {{ if_share_above('pair_sampled_visually', 'broods.visual_share') }},
            {{ if_share_above(
                'pair_expansions_differ',
                'abs(broods.unclipped_return / nullif(broods.unclipped_tags, 0)'
                ~ ' / (broods.clipped_return / nullif(broods.clipped_tags, 0)) - 1)'
            ) }}
        ), '') as return_reason,
        nullif(concat_ws(
            ' ',
            if(
                lacking.has_doubtful_program and broods.is_finished and not lacking.lacks_returns,
                {{ phrase('pair_lacks_fish') }},
                null
            ),
            if(
                means.contradicts_flags
                or broods.excess_return / exp(1.96 * sqrt(broods.log_variance))
                > {{ threshold('unclipped_return_contradicts', 'excess_lower_above') }},
                {{ phrase('pair_mean_weak.flags') }},
                null
            ),
            {{ if_share_above('pair_without_detection', 'broods.undetermined_share') }},
            if(
                abs(broods.flag_rate - broods.paired_ratio_rate)
                > {{ threshold('pair_rates_differ', 'difference_above') }},
                {{ phrase('pair_rates_differ') }},
                null
            ),
            {{ if_share_above('year_unexpanded', 'broods.unexpanded_share') }},
            {{ if_share_above('pair_flags_doubtful', 'broods.doubtful_flag_share') }}
        ), '') as rate_reason
    from {{ ref('int_double_index__broods') }} as broods
    left join lacking on broods.series = lacking.series and broods.brood_year = lacking.brood_year
    left join {{ ref('int_double_index__series') }} as means on broods.series = means.series
    qualify count(lacking.series) over (partition by broods.series) > 0
),

-- A mean is graded by how far its doubtful broods move it.
sound as (
    select
        series,
        count(*) as return_broods,
        exp(avg(ln(relative_return) order by brood_year)) as relative_return,
        count(*) filter (where rate_reason is null) as rate_broods,
        avg(flag_rate order by brood_year) filter (where rate_reason is null) as flag_rate
    from explained
    where is_in_mean and return_reason is null and tag_codes is not null
    group by series
),

{% set few = threshold('pair_mean_weak', 'broods_below') %}
stacked as (
    select
        * exclude (relative_return, excess_return),
        1 as broods,
        {{ lognormal_limits('relative_return', 'if(is_unusable, null, explained.relative_return)', 'log_variance') }},
        {{ lognormal_limits('excess_return', 'if(is_unusable, null, explained.excess_return)', 'log_variance') }}
    from explained
    where explained.tag_codes is not null
    union all by name
    select
        means.*,
        means.relative_return / means.excess_return as expected_relative_return,
        true as is_finished,
        false as is_unusable,
        false as is_half_missing,
        if(
            coalesce(sound.return_broods, 0) < {{ few }}
            or abs(sound.relative_return / means.relative_return - 1)
            > {{ threshold('pair_mean_weak', 'return_change_above') }},
            {{ phrase('pair_mean_weak') }},
            null
        ) as return_reason,
        case
            when means.contradicts_flags then {{ phrase('pair_mean_weak.flags') }}
            when
                coalesce(sound.rate_broods, 0) < {{ few }}
                or abs(sound.flag_rate - means.flag_rate) > {{ threshold('pair_mean_weak', 'rate_change_above') }}
                then {{ phrase('pair_mean_weak.rates') }}
        end as rate_reason
    from {{ ref('int_double_index__series') }} as means
    left join sound on means.series = sound.series
    where means.series in (select explained.series from explained)
)

select
    stacked.series,
    named.series_name,
    named.hatchery_location_code,
    named.species,
    named.run,
    named.stage,
    stacked.brood_year,
    stacked.broods,
    stacked.tag_codes,
    {% for side in ['clipped', 'unclipped'] %}
        stacked.{{ side }}_codes::integer as {{ side }}_codes, -- noqa: RF02
        stacked.{{ side }}_released, -- noqa: RF02
        stacked.{{ side }}_tags::integer as {{ side }}_tags, -- noqa: RF02
        stacked.{{ side }}_return, -- noqa: RF02
    {% endfor %}
    stacked.unclipped_released / stacked.clipped_released as release_ratio,
    stacked.unclipped_return / nullif(stacked.clipped_return, 0) as return_ratio,
    {{ with_interval('relative_return', 'stacked.relative_return') }},
    if(stacked.is_unusable, null, stacked.z) as z,
    stacked.expected_relative_return,
    {{ with_interval('excess_return', 'stacked.excess_return') }},
    if(stacked.is_half_missing, null, stacked.clipped_rate) as clipped_rate,
    if(stacked.is_half_missing, null, stacked.flag_rate) as flag_rate,
    if(stacked.is_half_missing or stacked.is_unusable, null, stacked.paired_ratio_rate) as paired_ratio_rate,
    {% for end, other_end in [('', ''), ('_lower', '_upper'), ('_upper', '_lower')] %}
        {% set name = 'return_rate' ~ end %}
        {% set ratio = 'stacked.relative_return' ~ other_end %}
        if(stacked.is_half_missing, null, 1 - {{ ratio }} * (1 - stacked.clipped_rate)) as {{ name }},
    {% endfor %}
    stacked.is_finished,
    case
        when stacked.is_unusable or stacked.is_half_missing then 'unusable'
        when coalesce(stacked.return_reason, stacked.rate_reason) is not null then 'doubtful'
        else 'sound'
    end as quality,
    case
        when stacked.is_unusable then 'unusable'
        when stacked.return_reason is not null then 'doubtful'
        else 'sound'
    end as return_quality,
    nullif(concat_ws(' ', stacked.return_reason, stacked.rate_reason), '') as reason,
    named.is_simulated
from stacked
inner join named on stacked.series = named.series
order by stacked.series asc, stacked.brood_year asc nulls first
