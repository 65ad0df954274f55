with forecasts as (
    select
        stock,
        {{ worst_quality('quality') }} as quality
    from {{ ref('int_management__skill') }}
    group by stock
),

doubts as (
    select
        stock,
        year,
        arg_min(doubt, age) as doubt
    from {{ ref('int_management__sibling_years') }}
    where doubt is not null
    group by stock, year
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
