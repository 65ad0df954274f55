with sizes as (
    select
        *,
        sqrt(abs(mean_square - mean_length ** 2) * fish_measured / nullif(fish_measured - 1, 0)) as sd_length
    from {{ ref('int_programs__lengths') }}
)

select
    sizes.* exclude (mean_square, sd_length), -- noqa: RF02
    {% for end, sign in [('lower', '-'), ('upper', '+')] %}
        sizes.mean_length {{ sign }} t.quantile * sizes.sd_length / sqrt(sizes.fish_measured) as mean_length_{{ end }},
    {% endfor %}
    round(sizes.sd_length, 6) as sd_length,
    if(sizes.fish_measured < {{ threshold('trend_weak', 'fish_from') }}, 'doubtful', 'sound') as quality,
    settings.is_simulated
from sizes
cross join {{ ref('stg_study__programs') }} as settings
left join {{ ref('student_t') }} as t on least(sizes.fish_measured - 1, 60) = t.degrees_of_freedom
order by all
