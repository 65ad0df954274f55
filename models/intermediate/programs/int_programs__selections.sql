with wanted as (
    select unnest(selectors, recursive := true) from {{ ref('stg_study__programs') }}
),

needed as (
    select
        *,
        count(distinct name) over (partition by role, label) as columns_needed
    from wanted
),

offered as (
    select * from {{ ref('int_stocks__release_values') }}
)

select
    needed.role,
    needed.label,
    offered.row_id
from needed
inner join offered
    on needed.name = offered.name and offered.match_key = read_selector(needed.name, needed.value, 'month_first')
group by needed.role, needed.label, offered.row_id, needed.columns_needed
having count(distinct needed.name) = needed.columns_needed
