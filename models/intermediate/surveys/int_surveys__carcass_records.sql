with series as (
    select * from {{ ref('stg_study__carcass_records') }}
),

cutoffs as (
    select
        series,
        unnest(cutoffs, recursive := true)
    from series
),

joined as (
    select
        series.series,
        series.is_simulated,
        records.*,
        coalesce(records.brood_year, releases.brood_year) as known_brood,
        coalesce(list_contains(series.strays, records.tag_code), false)
        or (
            series.stock is not null and releases.tag_code is not null
            and releases.stock is distinct from series.stock
        ) as is_stray,
        case records.sex when 'female' then cutoffs.female when 'male' then cutoffs.male end as cutoff,
        cutoffs.run_year is not null as has_cutoffs
    from series
    inner join {{ ref('stg_inputs__carcasses') }} as records on series.input_id = records.input_id
    left join {{ ref('release_groups') }} as releases on records.tag_code = releases.tag_code
    left join cutoffs on series.series = cutoffs.series and records.run_year = cutoffs.run_year
)

select
    *,
    run_year - known_brood as tag_age,
    -- Lengths tell age 2 from the rest, but not 3 from 4.
    case
        when origin = 'hatchery' then tag_age::varchar
        when fork_length <= cutoff then '2'
        when fork_length > cutoff then '3+'
    end as age_class
from joined
