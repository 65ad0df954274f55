with means as (
    select
        program,
        'length' as measure,
        age,
        sex,
        length_code,
        brood_year,
        mean_length as value,
        false as is_doubtful
    from {{ ref('int_programs__lengths') }}
    where sampled_in = 'escapement' and fish_measured >= {{ threshold('trend_weak', 'fish_from') }}
    union all by name
    select
        program,
        'mean_age' as measure,
        brood_year,
        age_sum / escapement_fish as value,
        age_quality != 'sound' as is_doubtful
    from {{ ref('int_programs__broods') }}
    where is_finished and age_quality != 'unusable' and escapement_tags >= {{ threshold('trend_weak', 'fish_from') }}
),

fits as (
    select
        program,
        measure,
        age,
        sex,
        length_code,
        count(*)::integer as broods,
        min(brood_year) as first_brood,
        max(brood_year) as last_brood,
        avg(value order by brood_year) as mean_value,
        regr_slope(value, brood_year order by brood_year) as slope,
        regr_sxx(value, brood_year order by brood_year) as year_squares,
        regr_syy(value, brood_year order by brood_year) as value_squares,
        count_if(is_doubtful) as doubtful_broods,
        regr_slope(value, brood_year order by brood_year) filter (where not is_doubtful) as sound_slope,
        doubtful_broods > {{ threshold('trend_weak', 'doubtful_share_above') }} * count(*)
        or 10 * abs(slope - sound_slope) > {{ threshold('trend_weak', 'change_per_decade_above') }} as is_weak
    from means
    group by all
    having count(*) >= {{ threshold('trend_weak', 'broods_from') }}
)

select
    fits.* exclude (slope, sound_slope, year_squares, value_squares, doubtful_broods, is_weak), -- noqa: RF02
    10 * fits.slope as change_per_decade,
    {% for end, sign in [('lower', '-'), ('upper', '+')] %}
        change_per_decade {{ sign }} 10 * {{ t_quantile('fits.broods - 2') }}
        * sqrt(abs(fits.value_squares / fits.year_squares - fits.slope ** 2) / (fits.broods - 2))
            as change_per_decade_{{ end }},
    {% endfor %}
    if(fits.is_weak, 'doubtful', 'sound') as quality,
    if(fits.is_weak, fill_in({{ phrase('trend_weak') }}, json_object('doubtful_broods', fits.doubtful_broods)), null)
        as reason,
    settings.is_simulated
from fits
cross join {{ ref('stg_study__programs') }} as settings
order by all
