with regulations as (
    select
        stated.*,
        areas.area as ruled_area,
        stated.area != areas.area as is_inherited
    from {{ ref('stg_inputs__regulations') }} as stated
    inner join {{ ref('stg_study__areas') }} as areas on stated.area in (areas.area, areas.within)
)

select
    year,
    month,
    ruled_area as area,
    applies_to,
    arg_min(value, (is_inherited, value)) filter (where rule = 'size_limit') as size_limit,
    arg_min(value, (is_inherited, value)) filter (where rule = 'release_mortality') as release_mortality
from regulations
group by year, month, ruled_area, applies_to
