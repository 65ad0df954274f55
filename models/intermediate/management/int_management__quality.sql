with forecasts as (
    select
        stock,
        {{ worst_quality('quality') }} as quality
    from {{ ref('int_management__skill') }}
    group by stock
),

-- An old age is often doubtful, and too small a part of the spawners to put the limit in doubt.
doubts as (
    select
        siblings.stock,
        siblings.year,
        arg_min(siblings.doubt, siblings.age) filter (where siblings.doubt is not null) as doubt
    from {{ ref('int_management__sibling_years') }} as siblings
    inner join {{ ref('int_management__forecasts') }} as ages
        on siblings.stock = ages.stock and siblings.age = ages.age and siblings.year = ages.year
    group by siblings.stock, siblings.year
    having
        bool_or(siblings.doubt is not null and siblings.age <= 4)
        or sum(if(siblings.doubt is null, 0, ages.forecast * siblings.spawners_per_fish) order by ages.age)
        > sum(ages.forecast * siblings.spawners_per_fish order by ages.age)
        * {{ threshold('forecast_of_doubtful_broods', 'older_share_above') }}
),

limits as (
    select
        estimates.stock,
        estimates.year,
        rules.quality as rule_quality,
        rules.caution,
        if(estimates.basis = 'forecast', forecasts.quality, null) as forecast_quality,
        if(estimates.basis = 'forecast', doubts.doubt, null) as doubt
    from {{ ref('int_management__limits') }} as estimates
    inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
    left join forecasts on estimates.stock = forecasts.stock
    left join doubts on estimates.stock = doubts.stock and estimates.year = doubts.year
)

select
    stock,
    year,
    {{ worst_of('rule_quality', 'forecast_quality', "if(doubt is null, null, 'doubtful')") }} as quality,
    coalesce(
        caution,
        doubt,
        if(forecast_quality = 'doubtful', {{ phrase('doubtful_limit.forecast') }}, null)
    ) as reason
from limits
