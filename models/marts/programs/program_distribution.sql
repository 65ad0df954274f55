with located as (
    select
        placed.program,
        placed.brood_year,
        placed.fate,
        if(placed.is_escapement, 'escapement', replace(placed.fate, '_catch', '')) as part,
        if(placed.fate = 'marine_catch', coalesce(places.area, 'other'), null) as area,
        if(placed.is_escapement, null, groups.fishery_group) as fishery_group,
        if(placed.is_escapement, null, coalesce(fisheries.group_gear, 'other')) as gear,
        sum(placed.tags)::integer as tags,
        {% for name in ['latitude', 'longitude'] %}
            {{ exact_sum('placed.fish * places.position[' ~ loop.index ~ ']') }}
            / nullif({{ exact_sum('if(places.position is null, 0, placed.fish)') }}, 0) as {{ name }},
        {% endfor %}
        {{ exact_sum('placed.fish') }} as fish
    from {{ ref('int_programs__adult_recoveries') }} as placed
    left join {{ ref('int_programs__places') }} as places on placed.location_code = places.location_code
    left join {{ ref('fishery_codes') }} as fisheries on placed.fishery = fisheries.fishery
    left join {{ ref('int_annual__fishery_places') }} as groups
        on placed.fishery = groups.fishery and placed.location_code = groups.location_code
    where placed.program is not null and placed.is_counted
    group by all
)

select
    located.* exclude (part, latitude, longitude), -- noqa: RF02
    {{ unless_withheld('located.fish / broods.fish', 'broods') }} as share,
    coalesce(located.latitude, areas.latitude) as latitude,
    coalesce(located.longitude, areas.longitude) as longitude,
    {{ worst_of('broods.quality', "if(list_contains(broods.partial_fates, located.part), 'doubtful', null)") }}
        as quality,
    broods.is_simulated
from located
inner join {{ ref('int_programs__broods') }} as broods
    on located.program = broods.program and located.brood_year = broods.brood_year
left join {{ ref('stg_study__areas') }} as areas on located.area = areas.area
order by all
