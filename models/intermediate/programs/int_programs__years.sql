select
    program,
    species,
    brood_year,
    run_year,
    age,
    reporting_agency,
    is_escapement,
    fate = 'hatchery' as is_at_hatchery,
    sum(tags) as tags,
    {{ exact_sum('fish') }} as fish,
    max(submitted) as submitted
from {{ ref('int_programs__adult_recoveries') }}
group by all
