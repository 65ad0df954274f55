with catch as (
    select
        stock,
        area,
        latitude,
        longitude,
        recovery_location_name,
        is_simulated,
        count(*) as tags,
        {{ exact_sum('expanded_fish') }} as fish
    from {{ ref('recovery_ledger') }}
    where disposition = 'used' and fishery_group is not null
    group by all
),

placed as (
    select
        catch.* exclude (latitude, longitude), -- noqa: RF02
        catch.latitude is null as is_area,
        coalesce(round(catch.latitude * 2) / 2, areas.latitude)::double as latitude,
        coalesce(round(catch.longitude * 2) / 2, areas.longitude)::double as longitude,
        if(catch.latitude is null, areas.area_name, catch.recovery_location_name) as name
    from catch
    left join {{ ref('stg_study__areas') }} as areas on catch.area = areas.area and areas.latitude is not null
)

select
    stock,
    latitude,
    longitude,
    is_area and latitude is not null as is_middle_of_area,
    arg_max(name, (fish, name)) as main_place,
    sum(tags)::integer as tags,
    {{ exact_sum('fish') }} as landed,
    landed / {{ exact_sum('landed', over='(partition by stock)') }} as share,
    is_simulated
from placed
group by stock, latitude, longitude, is_area, is_simulated
order by all
