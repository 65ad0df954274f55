with recoveries as (
    select * from {{ ref('int_double_index__recoveries') }}
    -- A download of one side's tag codes says nothing of what fisheries keep.
    qualify count(distinct side) over (partition by pair_id) = 2
),

strata as (
    select
        species,
        reporting_agency,
        fishery,
        water,
        run_year,
        selective_flag,
        sum(if(side = 'clipped', tags, 0))::integer as clipped_tags,
        sum(if(side = 'unclipped', tags, 0))::integer as unclipped_tags,
        {{ exact_sum("if(side = 'unclipped', fish, 0)") }}
        / nullif({{ exact_sum("if(side = 'clipped', fish * weight, 0)") }}, 0) as retention,
        min(first_row) as first_row
    from recoveries
    where not is_escapement and detection_method = 'E'
    group by all
)

select
    *,
    case coalesce(selective_flag, 'N')
        when 'M' then false
        when 'S' then retention > {{ threshold('selective_flag_contradicted', 'selective_retention_above') }}
        else retention < {{ threshold('selective_flag_contradicted', 'retention_below') }}
    end as is_contradicted
from strata
where clipped_tags >= {{ threshold('selective_flag_contradicted', 'clipped_tags_from') }}
