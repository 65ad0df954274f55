select
    codes.program,
    codes.brood_year,
    {{ program_totals('codes') }},
    max(codes.usual_expansion) as usual_expansion,
    max(codes.stray_expansion) as stray_expansion,
    sum(if(codes.mark = 'unclipped', codes.tagged, 0)) / sum(codes.tagged) as unclipped_share,
    bool_and(codes.placement != 'wild') as is_from_hatchery,
    {{ listing('if(codes.hatchery_basin is null, codes.hatchery_location_code, null)') }} as unplaced_hatcheries,
    reporting.last_age,
    reporting.data_through,
    coalesce(codes.brood_year + reporting.last_age <= reporting.data_through, false) as is_finished,
    codes.is_simulated
from {{ ref('int_programs__code_totals') }} as codes
inner join {{ ref('int_programs__reporting') }} as reporting on codes.program = reporting.program
group by codes.program, codes.brood_year, reporting.last_age, reporting.data_through, codes.is_simulated
