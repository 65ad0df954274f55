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
),

groups as (
    select
        stocks.stock,
        stocks.scenario,
        releases.*,
        list_contains(selections.selected_by, stocks.scenario) as is_selected,
        releases.brood_year between stocks.first_brood and stocks.last_brood as is_in_broods,
        selections.selected_by::varchar as selected_by,
        stocks.expand_for_tagging,
        -- By default, only a stock of wild fish that has no clipped ones counts its unclipped groups.
        releases.mark = 'unclipped' and coalesce(
            stocks.count_unclipped,
            bool_and(
                not (is_selected and is_in_broods and releases.tagged > 0)
                or (
                    releases.tagged_and_clipped = 0
                    and releases.rearing_type is not distinct from 'W'
                )
            ) over (partition by stocks.stock, stocks.scenario)
        ) as counts_unclipped_fish
    from selections
    inner join {{ ref('int_stocks__release_groups') }} as releases on selections.row_id = releases.row_id
    inner join {{ ref('stg_study__stocks') }} as stocks on selections.stock = stocks.stock
    where is_selected or stocks.scenario = 'baseline'
)

select
    * exclude (expand_for_tagging),
    if(counts_unclipped_fish, tagged, tagged_and_clipped) as counted_fish,
    all_fish / nullif(counted_fish, 0) as fish_per_tag,
    if(expand_for_tagging, fish_per_tag, 1) as tagging_weight,
    case
        when counted_fish = 0 then 0
        when expand_for_tagging then all_fish
        else counted_fish
    end as released
from groups
