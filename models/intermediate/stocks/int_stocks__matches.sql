with selectors as (
    select
        *,
        count(distinct name) over (partition by stock, scenario, exclusion) as columns_needed
    from {{ ref('int_stocks__selectors') }}
),

hits as (
    select
        * exclude (row_ids),
        unnest(row_ids) as row_id
    from selectors
)

select
    stock,
    scenario,
    exclusion,
    row_id,
    columns_needed - count(distinct name) as columns_unmet
from hits
group by stock, scenario, exclusion, row_id, columns_needed
