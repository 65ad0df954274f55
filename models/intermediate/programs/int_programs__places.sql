with settings as (
    select * from {{ ref('stg_study__programs') }}
),

named as (
    select
        location_code,
        min(location_name) as name
    from {{ ref('int_programs__recovery_sums') }}
    group by location_code
),

areas as (
    select
        location_code,
        arg_max(area, (area_source = 'location_code', area_source = 'site', area)) as area
    from {{ ref('int_recoveries__areas') }}
    group by location_code
)

select
    named.location_code,
    read_code(named.location_code) as code,
    coalesce(known.recovery_name, named.name, named.location_code) as name,
    known.basin,
    known.position,
    areas.area,
    if(
        list_bool_or([starts_with(code, x) for x in settings.other_streams]), -- noqa: RF02
        code,
        rpad(code, settings.stream_characters, ' ')
    ) as stream
from named
cross join settings
left join {{ ref('stg_rmis__locations') }} as known on read_code(named.location_code) = known.location_code
left join areas on named.location_code = areas.location_code
