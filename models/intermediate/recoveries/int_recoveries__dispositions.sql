{{ config(materialized='view') }}

select
    *,
    case
        when is_duplicate then 'duplicate'
        when is_withdrawn then 'withdrawn'
        when is_excluded_by_override then 'excluded_by_override'
        when is_replaced then 'replaced'
        when lacks_tag_reading then 'tag_not_read'
        when is_voluntary_return then 'voluntary_return'
        when is_tag_code_unreadable then 'unreadable'
        when not is_tag_known then 'unknown_tag_code'
        when lacks_stock then 'no_stock'
        when not is_in_broods then 'brood_not_in_study'
        when is_destroyed then 'destroyed_group'
        when is_of_unclipped_group then 'unclipped_group'
        when is_unclipped_fish then 'unclipped_fish'
        when is_in_excluded_fishery then 'excluded_fishery'
        when has_unreadable_value then 'unreadable'
        when is_in_outside_escapement then 'outside_escapement'
        when lacks_fishery_group then 'no_fishery_group'
        when expansion is null then 'no_expansion'
        when lacks_month then 'no_month'
        when age is null then 'unreadable'
        when is_age_out_of_range then 'age_out_of_range'
        else 'used'
    end as disposition
from {{ ref('int_recoveries__flags') }}
