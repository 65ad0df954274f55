with places as (
    {% for model in ['recoveries', 'catch_samples'] %}
        select
            fishery,
            location_code
        from {{ ref('stg_rmis__' ~ model) }}
        union distinct
    {% endfor %}
    select
        overrides.fishery,
        recoveries.location_code
    from {{ ref('int_recoveries__overrides') }} as overrides
    inner join {{ ref('stg_rmis__recoveries') }} as recoveries on overrides.row_id = recoveries.row_id
),

geared as (
    select
        places.*,
        codes.group_gear as gear
    from places
    inner join {{ ref('fishery_codes') }} as codes on places.fishery = codes.fishery
),

matched as (
    select
        sites.gear,
        sites.location_code,
        arg_min(rules.fishery_group, rules.priority) as fishery_group
    from (select distinct geared.gear, geared.location_code from geared) as sites -- noqa: LT09, ST05
    inner join {{ ref('stg_inputs__fishery_groups') }} as rules on sites.gear = rules.gear
    where try(regexp_matches(sites.location_code, '^(?:' || rules.location_pattern || ')'))
    group by all
)

select
    geared.fishery,
    geared.location_code,
    geared.gear,
    named.fishery_group,
    named.terminal_from_age,
    -- The troll year of Alaska and Canada begins in October.
    geared.gear = 'troll' and geared.location_code[1] in ('1', '2') as turns_in_october
from geared
inner join matched on geared.gear = matched.gear and geared.location_code = matched.location_code
inner join {{ ref('int_annual__fishery_groups') }} as named on matched.fishery_group = named.fishery_group
