with kinds as (
    select
        stock,
        scenario,
        list(distinct species) as species,
        list(distinct run) as runs
    from {{ ref('int_stocks__releases') }}
    where is_selected
    group by stock, scenario
)

select
    stocks.stock,
    stocks.scenario,
    -- The same in each year of a site.
    dense_rank() over (order by list_sort(totals.location_codes), totals.fishery) as site_id,
    coalesce(totals.site, totals.location_codes[1]) as site,
    totals.* exclude (site, input_id) -- noqa: RF02
from {{ ref('stg_study__stocks') }} as stocks
inner join {{ ref('stg_inputs__site_totals') }} as totals on stocks.site_totals_id = totals.input_id
inner join kinds on {{ same_scenario('stocks', 'kinds') }}
where
    (totals.species is null or list_contains(kinds.species, totals.species) or kinds.species = [null])
    and (totals.runs is null or list_has_any(kinds.runs, totals.runs) or kinds.runs = [null])
