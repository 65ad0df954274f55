{{ config(materialized='view') }}

with compared as (
    select
        aged.*,
        coalesce(tag_statuses.is_read, false) as is_tag_read,
        aged.fishery_role in ('hatchery', 'spawning_ground') as is_spawner,
        is_spawner and coalesce(
            own_row.is_replacement,
            joined_row.is_replacement
            and if(aged.own_age > aged.age, joined_row.includes_older, joined_row.includes_younger)
        ) as is_in_outside_escapement
    from {{ ref('int_recoveries__aged') }} as aged
    left join {{ ref('rmis_tag_statuses') }} as tag_statuses on aged.tag_status = tag_statuses.tag_status
    left join {{ ref('int_annual__escapement_outside') }} as own_row
        on {{ same_cohort('aged', 'own_row') }} and aged.own_age = own_row.age
    left join {{ ref('int_annual__escapement_outside') }} as joined_row
        on {{ same_cohort('aged', 'joined_row') }} and aged.age = joined_row.age
)

select
    *,
    case
        when is_spawner then null
        when is_annual or is_spawner is null then placed_group
        else coalesce(placed_group, if(is_ocean, 'other_ocean', 'other_river'))
    end as fishery_group,
    list_contains(replaced_fisheries, fishery) and is_replaced_year as is_in_replaced_fishery,
    duplicate_of is not null as is_duplicate,
    override_action = 'exclude' as is_excluded_by_override,
    stock is not null and replacement_id is null and is_in_replaced_fishery as is_replaced,
    override_action is null and not is_tag_read and not is_tag_status_unreadable as lacks_tag_reading,
    override_action is null and is_counted_in_other_samples as is_voluntary_return,
    stock is null or replacement_id != coalesce(stock_replacement_id, '') as lacks_stock,
    fish_per_tag is null as is_of_unclipped_group,
    is_partly_clipped and not is_clipped and override_action is null as is_unclipped_fish,
    (fishery is not null and fishery_role is null)
    or (replacement_id is not null and not is_in_replaced_fishery) as is_in_excluded_fishery,
    unreadable_values is not null or fishery is null as has_unreadable_value,
    is_annual_catch and placed_group is null as lacks_fishery_group,
    is_ocean and month is null and not coalesce(is_annual, false) as lacks_month,
    age not between first_age and max_age as is_age_out_of_range
from compared
