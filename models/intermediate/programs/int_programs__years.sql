select
    program,
    species,
    run_year,
    age,
    reporting_agency,
    is_escapement,
    sum(tags) as tags,
    {{ exact_sum('fish') }} as fish,
    max(submitted) as submitted
from {{ ref('int_programs__adult_recoveries') }}
where is_at_site
group by all
