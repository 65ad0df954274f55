with wanted as (
    select
        stock,
        scenario,
        0 as exclusion,
        unnest(selectors, recursive := true)
    from {{ ref('stg_study__stocks') }}
    union all by name
    select
        stock,
        scenario,
        unnest(exclusions, recursive := true)
    from {{ ref('stg_study__stocks') }}
),

offered as (
    select
        name,
        match_key,
        list(row_id) as row_ids
    from {{ ref('int_stocks__release_values') }}
    group by all
)

select
    wanted.stock,
    wanted.scenario,
    wanted.exclusion,
    wanted.name,
    wanted.value,
    offered.row_ids
from wanted
left join offered
    on wanted.name = offered.name and offered.match_key = read_selector(wanted.name, wanted.value, 'month_first')
