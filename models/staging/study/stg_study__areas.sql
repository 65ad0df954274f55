with usual as (
    select * from {{ ref('management_areas') }}
),

own as (
    select
        name as area,
        coalesce({{ setting('name', 'varchar') }}, name) as area_name,
        coalesce({{ setting('within', 'varchar') }}, 'other') as within,
        {{ setting('locations', 'varchar[]') }} as location_prefixes
    from {{ source('raw', 'settings') }}
    where section = 'areas'
)

select * from usual
union all by name
select
    own.*,
    usual.north_to_south
from own
inner join usual on own.within = usual.area
