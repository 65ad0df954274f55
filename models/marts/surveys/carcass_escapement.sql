with totals as (
    select
        survey,
        sum(carcasses)::integer as carcasses,
        sum(carcasses * list_contains(history, 1)::integer)::integer as tagged,
        sum(carcasses * (len([x for x in history if x > 0]) - 1))::integer as recaptures
    from {{ ref('int_surveys__patterns') }}
    group by survey
)

select
    estimates.survey,
    estimates.method,
    {{ with_interval('escapement') }},
    totals.carcasses,
    totals.tagged,
    totals.recaptures,
    estimates.capture_probability,
    estimates.survival,
    estimates.negative_log_likelihood,
    estimates.reason,
    estimates.is_simulated
from {{ ref('int_surveys__estimates') }} as estimates
inner join totals on estimates.survey = totals.survey
where estimates.period is null
order by estimates.survey, estimates.method
