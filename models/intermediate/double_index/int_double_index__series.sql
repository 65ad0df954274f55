{% set ratios = ['relative_return', 'excess_return'] %}

with means as (
    select
        series,
        count(*)::integer as broods,
        {% for name in ratios %}
            exp(avg(ln({{ name }}) order by brood_year)) as mean_{{ name }},
            -- A few broods can agree by chance, so their spread is no less than that of sampling.
            greatest(var_samp(ln({{ name }}) order by brood_year), avg(sampling_variance order by brood_year))
            / count(*) as {{ name }}_variance,
        {% endfor %}
        {% for name in ['clipped_rate', 'flag_rate', 'paired_ratio_rate'] %}
            avg({{ name }} order by brood_year) as {{ name }},
        {% endfor %}
        {% for name in ['codes', 'released', 'tags', 'return'] %}
            sum(clipped_{{ name }} order by brood_year) as clipped_{{ name }},
            sum(unclipped_{{ name }} order by brood_year) as unclipped_{{ name }},
        {% endfor %}
        min(brood_year) as first_brood
    from {{ ref('int_double_index__broods') }}
    where is_in_mean
    group by series
    having count(*) >= {{ threshold('pair_mean_weak', 'broods_below') }}
),

limits as (
    select
        {% for name in ratios %}
            {{ lognormal_limits(name, 'mean_' ~ name, name ~ '_variance', t_quantile('broods - 1')) }},
        {% endfor %}
        *
    from means
)

select
    *,
    excess_return_lower > {{ threshold('unclipped_return_contradicts', 'excess_lower_above') }} as contradicts_flags
from limits
