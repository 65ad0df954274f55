with forecasts as (
    select
        stock,
        {{ worst_quality('quality') }} as quality
    from {{ ref('int_management__skill') }}
    group by stock
),

limits as (
    select
        estimates.stock,
        estimates.year,
        rules.quality as rule_quality,
        rules.caution,
        if(estimates.basis = 'forecast', forecasts.quality, null) as forecast_quality
    from {{ ref('int_management__limits') }} as estimates
    inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
    left join forecasts on estimates.stock = forecasts.stock
)

select
    stock,
    year,
    {{ worst_of('rule_quality', 'forecast_quality') }} as quality,
    coalesce(caution, if(forecast_quality = 'doubtful', {{ phrase('doubtful_limit.forecast') }}, null)) as reason
from limits
