with records as (
    select * from {{ ref('int_surveys__carcass_records') }}
),

surveyed as (
    select
        series,
        list(distinct run_year) as years
    from records
    group by series
),

by_code as (
    select
        series.series,
        series.stock,
        series.is_simulated or releases.is_simulated as is_simulated,
        releases.brood_year,
        releases.tag_code,
        releases.tagged_and_clipped,
        count(records.tag_code) as tags
    from {{ ref('stg_study__carcass_records') }} as series
    inner join {{ ref('release_groups') }} as releases on series.stock = releases.stock
    left join records
        on series.series = records.series and releases.tag_code = records.tag_code and not records.is_stray
    where releases.tagged_and_clipped > 0
    group by all
)

select
    by_code.series,
    by_code.stock,
    by_code.brood_year,
    count(*)::integer as tag_codes_released,
    count(*) filter (where by_code.tags > 0)::integer as tag_codes_returned,
    sum(by_code.tagged_and_clipped) as released,
    sum(by_code.tags)::integer as tags,
    sum(by_code.tags) / released as return_rate,
    list_has_all(surveyed.years, range(by_code.brood_year + 2, by_code.brood_year + 5)) as is_final,
    by_code.is_simulated
from by_code
inner join surveyed
    on
        by_code.series = surveyed.series
        and list_has_any(surveyed.years, range(by_code.brood_year + 2, by_code.brood_year + 5))
group by by_code.series, by_code.stock, by_code.brood_year, surveyed.years, by_code.is_simulated
order by by_code.series, by_code.brood_year
