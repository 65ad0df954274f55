-- Whether each stock's fisheries and runs are as the study says.
with stocks as (
    select * from {{ ref('int_stocks__settings') }}
),

run_years as (
    select
        stock,
        run_year,
        count(*) filter (where disposition = 'used') as used,
        count(*) filter (where disposition = 'used' and not is_ocean) as used_in_river,
        count(*) filter (where disposition = 'replaced') as replaced,
        count(replacement_id) as replacements
    from {{ ref('int_recoveries__of_stocks') }}
    where scenario = 'baseline' and stock is not null
    group by all
),

stock_totals as (
    select
        stocks.study_file,
        stocks.stock,
        stocks.data_through,
        stocks.last_river_year,
        stocks.last_brood + stocks.max_age as last_run_needed,
        coalesce(sum(run_years.used), 0) as used,
        greatest(
            max(run_years.run_year) filter (where run_years.used_in_river > 0),
            (
                select max(outside.brood_year + outside.age) from {{ ref('int_annual__escapement_outside') }} as outside
                where outside.stock = stocks.stock and outside.tagged_spawners > 0
            )
        ) as last_run_seen
    from stocks
    left join run_years on stocks.stock = run_years.stock
    where stocks.scenario = 'baseline'
    group by stocks.study_file, stocks.stock, stocks.data_through, stocks.last_river_year, last_run_needed
)

select
    'fishery_without_role' as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('stock', {{ stock_label('stocks') }}, 'fishery', fisheries.fishery) as details
from {{ ref('int_stocks__fisheries') }} as fisheries
inner join stocks on fisheries.stock = stocks.stock and fisheries.scenario = stocks.scenario
where fisheries.is_listed and fisheries.fishery_role is null and fisheries.water = 'unknown'

union all
select
    if(used = 0, 'no_recoveries', 'no_recoveries.river') as check_id,
    study_file as source_file,
    null as source_row,
    json_object('stock', stock) as details
from stock_totals
where last_run_seen is null

union all
select
    'data_end_early' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('stock', stock, 'data_through', data_through, 'last_run_seen', last_run_seen) as details
from stock_totals
where
    last_run_seen < least(data_through, last_run_needed - 1)
    or (
        data_through > last_river_year and last_run_needed > last_river_year and used > 0
        and last_run_seen is not null
    )

union all
select
    'year_not_replaced' as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('stock', run_years.stock, 'replaced', run_years.replaced, 'run_year', run_years.run_year) as details
from run_years
inner join stocks on run_years.stock = stocks.stock and stocks.scenario = 'baseline'
where run_years.replaced > 0 and run_years.replacements = 0
