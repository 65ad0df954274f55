with aged as (
    select
        * exclude (sex),
        unnest([sex, 'all']) as sex
    from {{ ref('int_surveys__carcass_records') }}
    where is_fresh and not is_stray and age_class is not null
)

select
    series,
    run_year,
    origin,
    sex,
    age_class,
    count(*)::integer as carcasses,
    count(*) / sum(count(*)) over (partition by series, run_year, origin, sex) as share,
    {{ exact_sum('fork_length') }} / nullif(count(fork_length), 0) as mean_length,
    min(fork_length) as min_length,
    max(fork_length) as max_length,
    is_simulated
from aged
group by series, run_year, origin, sex, age_class, is_simulated
order by series, run_year, origin, sex, age_class
