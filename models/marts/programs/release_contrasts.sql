{% set ratios = {'survival_ratio': '', 'marine_ratio': 'marine_'} %}

with sides as (
    select * from {{ ref('int_programs__contrast_sides') }}
),

broods as (
    select
        treated.contrast,
        treated.contrast_name,
        treated.label as treatment,
        control.label as control,
        treated.brood_year,
        {% for name, part in ratios.items() %}
            if(
                treated.{{ part }}is_withheld or control.{{ part }}is_withheld, -- noqa: RF02
                null,
                treated.{{ part }}fish / treated.tagged -- noqa: RF02
                / nullif(control.{{ part }}fish / control.tagged, 0) -- noqa: RF02
            ) as {{ name }},
            {% for side in ['treated', 'control'] %}
                {{ '+' if loop.last }}
                {{ log_variance(side ~ '.' ~ part ~ 'fish', side ~ '.' ~ part ~ 'squares', side ~ '.tag_codes') }}
            {% endfor %}
                as {{ name }}_variance,
        {% endfor %}
        {% for side in ['treated', 'control'] %}
            {{ side }}.marine_fish / {{ side }}.tagged as {{ side }}_marine_survival,
            {{ side }}.tags as {{ side }}_tags,
            {{ side }}.stray_fish as {{ side }}_strays,
            {{ side }}.stray_fish + {{ side }}.home_fish as {{ side }}_placed,
        {% endfor %}
        treated.is_finished and control.is_finished as is_finished,
        treated.kinds != control.kinds as is_confounded,
        {{ worst_of('treated.stray_quality', 'control.stray_quality') }} as stray_quality,
        coalesce(treated.lacks_marine_catch or control.lacks_marine_catch, false) as lacks_marine_catch,
        {{ worst_of(
            'treated.quality',
            'control.quality',
            'if(is_confounded or treated.lacks_marine_catch or control.lacks_marine_catch'
            ~ ' or least(treated.tags, control.tags) < '
            ~ threshold('program_few_tags', 'tags_below') ~ ", 'doubtful', null)"
        ) }} as quality,
        treated.is_simulated
    from sides as treated
    inner join sides as control on treated.contrast = control.contrast and treated.brood_year = control.brood_year
    where treated.is_treatment and not control.is_treatment
),

usable as (
    select
        {% for side in ['treated', 'control'] %}
            {{ side }}_marine_survival / nullif(
                avg({{ side }}_marine_survival order by brood_year) over (partition by contrast), 0
            ) as {{ side }}_marine_index,
        {% endfor %}
        *
    from broods
    where is_finished and quality != 'unusable'
),

overall as (
    select
        contrast,
        min(contrast_name) as contrast_name,
        min(treatment) as treatment,
        min(control) as control,
        count(*)::integer as broods,
        exp(avg(ln(nullif(survival_ratio, 0)) order by brood_year)) as mean_survival_ratio,
        count(nullif(survival_ratio, 0)) as survival_ratio_broods,
        var_samp(ln(nullif(survival_ratio, 0)) order by brood_year) / survival_ratio_broods as survival_ratio_variance,
        -- A brood with no marine catch in one group has no logarithm, and counts through the ratio of the means.
        count(nullif(marine_ratio, 0)) < count(*) as has_marine_zero,
        if(
            has_marine_zero,
            sum(treated_marine_survival order by brood_year)
            / nullif(sum(control_marine_survival order by brood_year), 0),
            exp(avg(ln(nullif(marine_ratio, 0)) order by brood_year))
        ) as mean_marine_ratio,
        count(*) as marine_ratio_broods,
        if(
            has_marine_zero,
            var_samp(treated_marine_index - control_marine_index order by brood_year),
            var_samp(ln(nullif(marine_ratio, 0)) order by brood_year)
        ) / count(*) as marine_ratio_variance,
        {% for side in ['treated', 'control'] %}
            sum({{ side }}_tags)::integer as {{ side }}_tags,
            {{ exact_sum(side ~ '_strays') }} / nullif({{ exact_sum(side ~ '_placed') }}, 0) as {{ side }}_stray_share,
        {% endfor %}
        count_if(quality = 'doubtful') as doubtful_broods,
        exp(avg(ln(nullif(survival_ratio, 0)) order by brood_year) filter (where quality = 'sound')) as sound_ratio,
        abs(sound_ratio / mean_survival_ratio - 1) > {{ threshold('gap_effect', 'survival_share_above') }}
        or survival_ratio_broods < greatest(count(*), {{ threshold('contrast_weak', 'broods_below') }})
        or doubtful_broods > {{ threshold('contrast_weak', 'doubtful_share_above') }} * count(*) as is_weak,
        count_if(stray_quality != 'sound') > {{ threshold('contrast_weak', 'doubtful_share_above') }} * count(*)
            as is_straying_weak,
        bool_or(is_confounded) as is_confounded,
        is_simulated
    from usable
    group by contrast, is_simulated
)

select
    broods.contrast,
    broods.contrast_name,
    broods.treatment,
    broods.control,
    broods.brood_year,
    1 as broods,
    broods.treated_tags as treatment_tags,
    broods.control_tags,
    {% for name in ratios %}
        {{ lognormal_limits(name, 'broods.' ~ name, name ~ '_variance') }},
    {% endfor %}
    broods.treated_strays / nullif(broods.treated_placed, 0) as treatment_stray_share,
    broods.control_strays / nullif(broods.control_placed, 0) as control_stray_share,
    broods.quality,
    case
        when broods.is_confounded then {{ phrase('contrast_confounded') }}
        when broods.lacks_marine_catch then {{ phrase('contrast_lacks_catch') }}
    end as reason,
    broods.is_simulated,
    broods.stray_quality
from broods

union all
select
    contrast,
    contrast_name,
    treatment,
    control,
    null as brood_year,
    broods,
    treated_tags as treatment_tags,
    control_tags,
    {% for name in ratios %}
        {{ lognormal_limits(name, 'mean_' ~ name, name ~ '_variance', t_quantile(name ~ '_broods - 1')) }},
    {% endfor %}
    treated_stray_share as treatment_stray_share,
    control_stray_share,
    if(is_confounded or is_weak, 'doubtful', 'sound') as quality,
    case
        when is_confounded then {{ phrase('contrast_confounded') }}
        when is_weak
            then fill_in(
                {{ phrase('contrast_weak') }},
                json_object(
                    'broods', broods,
                    'doubtful_broods', doubtful_broods,
                    'empty_broods', broods - survival_ratio_broods
                )
            )
    end as reason,
    is_simulated,
    if(is_straying_weak, 'doubtful', 'sound') as stray_quality
from overall
order by contrast asc, brood_year asc nulls first
