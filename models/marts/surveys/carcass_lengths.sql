select
    series,
    run_year,
    origin,
    sex,
    (floor(fork_length / 20) * 20)::integer as length_from,
    count(*)::integer as carcasses,
    count(*) / sum(count(*)) over (partition by series, run_year, origin, sex) as share,
    is_simulated
from {{ ref('int_surveys__carcass_records') }}
where is_fresh and not is_stray and fork_length is not null and sex in ('female', 'male')
group by series, run_year, origin, sex, length_from, is_simulated
order by all
