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
    from {{ ref('int_recoveries__expanded') }}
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
    {{ problem('fishery_without_role', 'stocks.study_file', 'null') }},
    format(
        {{ message('fishery_without_role', 'stock', 'fishery') }},
        {{ stock_label('stocks') }},
        fisheries.fishery
    ) as message
from {{ ref('int_stocks__fisheries') }} as fisheries
inner join stocks on fisheries.stock = stocks.stock and fisheries.scenario = stocks.scenario
where fisheries.is_listed and fisheries.fishery_role is null and fisheries.water = 'unknown'

union all
select
    {{ problem('no_recoveries', 'study_file', 'null') }},
    if(
        used = 0,
        format({{ message('no_recoveries', 'stock') }}, stock),
        format({{ message('no_recoveries.river', 'stock') }}, stock)
    ) as message
from stock_totals
where last_run_seen is null

union all
select
    {{ problem('data_end_early', 'study_file', 'null') }},
    format(
        {{ message('data_end_early', 'stock', 'data_through', 'last_run_seen') }},
        stock,
        data_through,
        last_run_seen
    ) as message
from stock_totals
where
    last_run_seen < least(data_through, last_run_needed - 1)
    or (
        data_through > last_river_year and last_run_needed > last_river_year and used > 0
        and last_run_seen is not null
    )

union all
select
    {{ problem('year_not_replaced', 'stocks.study_file', 'null') }},
    format(
        {{ message('year_not_replaced', 'stock', 'replaced', 'run_year') }},
        run_years.stock,
        run_years.replaced,
        run_years.run_year
    ) as message
from run_years
inner join stocks on run_years.stock = stocks.stock and stocks.scenario = 'baseline'
where run_years.replaced > 0 and run_years.replacements = 0
