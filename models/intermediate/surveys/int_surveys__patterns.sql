with surveys as (
    select * from {{ ref('stg_study__surveys') }}
),

counts as (
    select * from {{ ref('stg_inputs__period_counts') }}
),

chops as (
    select
        surveys.survey,
        len(counts.codes) as periods,
        unnest(range(1, len(counts.codes) + 1)) as period,
        unnest(counts.codes) as carcasses
    from surveys
    inner join counts on surveys.chops_id = counts.input_id and counts.input_kind = 'chops'
),

stacked as (
    select
        surveys.survey,
        counts.codes as history,
        1 as carcasses
    from surveys
    inner join counts on surveys.histories_id = counts.input_id and counts.input_kind = 'histories'
    inner join {{ ref('stg_inputs__histories') }} as tagged on counts.row_id = tagged.row_id
    where list_max(counts.codes) > 0
    union all
    select
        survey,
        [if(x = period, 2, 0) for x in range(1, periods + 1)] as history,
        carcasses
    from chops
    where carcasses > 0
)

select
    survey,
    history,
    sum(carcasses)::bigint as carcasses
from stacked
group by all
