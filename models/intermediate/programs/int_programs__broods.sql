with graded as (
    select
        {% for name, subject in [('survival', 'survival'), ('stray', 'straying'), ('age', 'age')] %}
            {{ worst_quality("if(affects = 'all' or contains(affects, '" ~ subject ~ "'), quality, null)") }}
                as {{ name }}_quality,
        {% endfor %}
        program,
        brood_year
    from {{ ref('program_cautions') }}
    group by all
)

select
    totals.*,
    coalesce(graded.survival_quality, 'sound') as quality,
    coalesce(graded.stray_quality, 'sound') as stray_quality,
    coalesce(graded.age_quality, 'sound') as age_quality
from {{ ref('int_programs__brood_totals') }} as totals
left join graded on totals.program = graded.program and totals.brood_year = graded.brood_year
