-- A year with no ages takes the mean composition. A brood that lacks a count in any of its years has no row.
with returned as (
    select
        ages.*,
        years.source_file,
        years.source_row,
        years.escapement * ages.share as escaped,
        (years.escapement + years.harvest) * ages.share as fish,
        count(*) over (partition by ages.series, ages.year) as age_count
    from {{ ref('int_goals__run_ages') }} as ages
    inner join {{ ref('int_goals__run_years') }} as years on ages.series = years.series and ages.year = years.year
),

parents as (
    select
        series,
        year,
        source_file,
        source_row,
        sum(if(is_spawner, escaped, 0) order by age) as spawners
    from returned
    group by series, year, source_file, source_row
)

select
    returned.series,
    parents.year as brood_year,
    parents.source_file,
    parents.source_row,
    parents.spawners,
    sum(returned.fish order by returned.age) as recruits,
    sum(if(returned.age = 2 and returned.age_count > 1 and returned.is_spawner, returned.fish, 0)) as jack_recruits,
    sum(if(returned.is_spawner, 0, returned.fish) order by returned.age) as young_recruits
from returned
inner join parents on returned.series = parents.series and returned.year - returned.age = parents.year
where parents.spawners > 0
group by returned.series, parents.year, parents.source_file, parents.source_row, parents.spawners
having count(returned.fish) = max(returned.age_count) and sum(returned.fish) > 0
