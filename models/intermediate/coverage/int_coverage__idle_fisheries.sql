with efforts as (
    select distinct
        stock,
        effort_input_id
    from {{ ref('stg_study__fishery_models') }}
),

years as (
    select
        efforts.stock,
        effort.input_id,
        effort.sector,
        effort.year,
        coalesce({{ exact_sum('effort.effort') }}, 0) as effort,
        bool_or(effort.status = 'not_estimated') as is_partly_unknown
    from efforts
    inner join {{ ref('stg_inputs__effort') }} as effort on efforts.effort_input_id = effort.input_id
    group by all
),

idle as (
    select * from years
    qualify
        not is_partly_unknown
        and effort <= {{ threshold('gap_in', 'share_of_expected_up_to') }}
        * {{ exact_sum('effort', over='(partition by stock, input_id, sector)') }}
        / count(*) over (partition by stock, input_id, sector)
)

select
    stocks.stock,
    stocks.scenario,
    'closed' as statement,
    [if(idle.sector = 'commercial', 'troll', 'other_marine')] as places,
    [idle.year] as run_years
from idle
inner join {{ ref('stg_study__stocks') }} as stocks on idle.stock = stocks.stock
