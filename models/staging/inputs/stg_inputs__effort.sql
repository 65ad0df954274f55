with typed as (
    select
        *,
        read_year(year) as clean_year,
        read_month(month) as clean_month,
        {{ whole_sector('read_code(sector)') }} as clean_sector,
        read_number(effort, decimal_mark) as clean_effort
    from {{ input_rows('effort') }}
)

select
    typed.input_id,
    typed.row_id,
    typed.source_file,
    typed.source_row,
    typed.source_cell,
    typed.clean_year as year,
    typed.clean_month as month,
    coalesce(ports.port_area, areas.area, typed.area) as port_area,
    coalesce(ports.area, areas.area) as area,
    typed.clean_sector as sector,
    typed.clean_effort as effort,
    case
        when typed.clean_effort is not null then 'estimated'
        when lower(typed.effort) in ('-', 'closed') then 'closed'
        else 'not_estimated'
    end as status,
    if(typed.clean_effort is null, coalesce(typed.effort, 'blank'), null) as source_mark,
    typed.unit,
    typed.state,
    typed.year_footnote
from typed
left join {{ ref('port_areas') }} as ports on lower(typed.area) = lower(ports.port_area)
left join {{ ref('stg_study__areas') }} as areas on lower(typed.area) = lower(areas.area)
-- Repeated rows agree, or the loader would have rejected them.
qualify row_number() over (
    partition by
        typed.input_id, typed.clean_year, typed.clean_month, lower(typed.area), typed.clean_sector
    order by typed.row_id
) = 1
