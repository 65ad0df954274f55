-- The release groups of each stock and scenario. A group that only a scenario selects has an
-- unselected baseline row too, so that each recovery has exactly one baseline disposition.
with selected as (
    select
        stock,
        scenario,
        row_id
    from {{ ref('int_stocks__matches') }}
    where columns_unmet = 0
    group by all
    having max(exclusion) = 0
),

selections as (
    select
        selected.stock,
        selected.row_id,
        list(selected.scenario order by selected.scenario) as selected_by
    from selected
    group by all
)

select
    stocks.stock,
    stocks.scenario,
    releases.*,
    list_contains(selections.selected_by, stocks.scenario) as is_selected,
    releases.brood_year between stocks.first_brood and stocks.last_brood as is_in_broods,
    selections.selected_by::varchar as selected_by,
    releases.all_fish / nullif(releases.tagged_and_clipped, 0) as fish_per_tag,
    if(stocks.expand_for_tagging, fish_per_tag, 1) as tagging_weight,
    case
        when releases.tagged_and_clipped = 0 then 0
        when stocks.expand_for_tagging then releases.all_fish
        else releases.tagged_and_clipped
    end as released
from selections
inner join {{ ref('int_stocks__release_groups') }} as releases on selections.row_id = releases.row_id
inner join {{ ref('stg_study__stocks') }} as stocks on selections.stock = stocks.stock
where is_selected or stocks.scenario = 'baseline'
