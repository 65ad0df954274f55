with counts as (
    select
        * exclude (run_year),
        unnest([run_year, null]) as run_year
    from {{ ref('int_surveys__scale_counts') }}
    where is_validation
)

select
    series,
    run_year,
    known_age,
    read_age,
    sum(scales)::integer as scales,
    sum(scales) / sum(sum(scales)) over (partition by series, run_year, known_age) as probability,
    is_simulated
from counts
group by series, run_year, known_age, read_age, is_simulated
order by series, run_year nulls first, known_age, read_age
