-- A year with no ages takes the mean composition. A brood that lacks a count in any of its years has no row.
with shares as (
    select
        series,
        year,
        age,
        coalesce(number, 0) / nullif({{ exact_sum('number', over='(partition by series, year)') }}, 0) as share
    from {{ ref('int_goals__run_cells') }}
    where kind = 'age'
),

usual as (
    select
        series,
        age,
        coalesce(avg(share order by year), 1) as share
    from shares
    group by series, age
    having coalesce(max(share), 1) > 0
),

returned as (
    select
        years.series,
        years.year - usual.age as brood_year,
        usual.age,
        (
            select count(*) from usual as ages
            where ages.series = years.series
        ) as ages,
        (years.escapement + years.harvest) * coalesce(shares.share, usual.share) as fish
    from {{ ref('int_goals__run_years') }} as years
    inner join usual on years.series = usual.series
    left join shares on years.series = shares.series and years.year = shares.year and usual.age = shares.age
)

select
    returned.series,
    returned.brood_year,
    parents.escapement as spawners,
    sum(returned.fish order by returned.age) as recruits,
    sum(if(returned.age = 2 and returned.ages > 1, returned.fish, 0)) as jack_recruits
from returned
inner join {{ ref('int_goals__run_years') }} as parents
    on returned.series = parents.series and returned.brood_year = parents.year
where parents.escapement > 0
group by returned.series, returned.brood_year, parents.escapement
having count(returned.fish) = max(returned.ages) and sum(returned.fish) > 0
