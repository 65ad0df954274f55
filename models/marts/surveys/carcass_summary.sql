select
    series,
    run_year,
    origin,
    count(*)::integer as carcasses,
    count(*) filter (where sex = 'female')::integer as females,
    count(*) filter (where sex = 'male')::integer as males,
    females / nullif(males, 0) as females_per_male,
    count(is_not_fully_spawned) filter (where sex = 'female')::integer as females_examined,
    count(*) filter (where sex = 'female' and is_not_fully_spawned)::integer as not_fully_spawned,
    not_fully_spawned / nullif(females_examined, 0) as prespawn_mortality_rate,
    (
        select arg_min(timing.recovery_date, (-timing.carcasses, timing.recovery_date))
        from {{ ref('carcass_timing') }} as timing
        where
            timing.series = records.series
            and timing.run_year = records.run_year
            and timing.origin = records.origin
    ) as peak_date,
    is_simulated
from {{ ref('int_surveys__carcass_records') }} as records
where is_fresh and not is_stray
group by series, run_year, origin, is_simulated
order by series, run_year, origin
