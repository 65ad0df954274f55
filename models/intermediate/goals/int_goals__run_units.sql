with years as (
    select
        *,
        greatest(quantile_disc(escapement, 0.75) over of_series, quantile_disc(harvest, 0.75) over of_series) as usual,
        {{ threshold('run_units', 'factor_above') }} as factor
    from {{ ref('int_goals__run_years') }}
    window of_series as (partition by series)
),

counts as (
    {% for name in ['escapement', 'harvest'] %}
        select
            series,
            year,
            source_file,
            source_row,
            usual,
            '{{ name }}' as name,
            {{ name }} as fish,
            {{ name }} > usual * factor as is_high,
            {{ name }} < usual / factor as is_low
        from years
        where {{ name }} > 0
        {{ 'union all' if loop.first }}
    {% endfor %}
)

select
    *,
    bool_or(is_low and fish != round(fish)) over (partition by series) as has_fractions
from counts
-- A nearly closed fishery takes few fish, so a small harvest is suspect only if it is a fraction or the rule.
qualify
    is_high or is_low and (
        name = 'escapement' or fish != round(fish)
        or avg((is_low and fish > 1)::integer) over (partition by series, name)
        > {{ threshold('run_units', 'small_harvest_share_above') }}
    )
