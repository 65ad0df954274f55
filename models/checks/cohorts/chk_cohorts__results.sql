-- What the reconstructions reveal.
with
-- Hatcheries and spawning grounds report at different times, so one can lag the other by a run.
last_reported as (
    select
        stock,
        fishery,
        max(run_year) as run_year
    from {{ ref('int_recoveries__of_stocks') }}
    where scenario = 'baseline' and disposition = 'used' and fishery_role in ('hatchery', 'spawning_ground')
    group by all
),

unreported as (
    select
        last_reported.stock,
        min(last_reported.fishery) as fishery
    from last_reported
    inner join {{ ref('int_stocks__settings') }} as stocks
        on last_reported.stock = stocks.stock and stocks.scenario = 'baseline'
    where last_reported.run_year = stocks.data_through - 1
    group by all
),

results as (
    select
        stock,
        scenario,
        bit_xor(digest) as digest
    from (
        {% for table, columns in [
            ('brood_summary', 'quality, status, released, spawners, early_life_survival, spawner_reduction_rate, '
                ~ 'unclipped_reduction_rate'),
            ('cohort_rates', 'age, ocean_abundance, maturation_rate'),
            ('fishery_rates', 'year, month, area, sector, contacts, impacts'),
        ] %}
            select
                stock,
                scenario,
                hash(brood_year, {{ columns }}) as digest
            from {{ ref(table) }}
            {{ 'union all' if not loop.last }}
        {% endfor %}
    )
    group by all
)

select
    'brood_not_projected' as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object(
        'stock', {{ stock_label('stocks') }},
        'brood_year', broods.brood_year,
        'last_age', stocks.data_through - broods.brood_year
    ) as details
from {{ ref('brood_summary') }} as broods
inner join {{ ref('int_stocks__settings') }} as stocks
    on broods.stock = stocks.stock and broods.scenario = stocks.scenario
where broods.status = 'too_recent' and stocks.data_through - broods.brood_year > stocks.first_age

union all
select
    if(unreported.stock is null, 'last_run_may_be_partial', 'last_run_may_be_partial.fishery') as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('stock', stocks.stock, 'year', stocks.data_through, 'fishery', unreported.fishery) as details
from {{ ref('int_stocks__settings') }} as stocks
cross join {{ ref('stg_study__refresh') }} as refresh
left join unreported on stocks.stock = unreported.stock
where
    stocks.scenario = 'baseline'
    and stocks.stated_data_through is null
    and stocks.last_brood + stocks.max_age > stocks.data_through
    and (unreported.stock is not null or stocks.data_through >= year(refresh.refreshed_at))

union all
select
    'more_fish_than_released' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'stock', {{ stock_label('broods') }},
        'brood_year', broods.brood_year,
        'released', broods.released
    ) as details
from {{ ref('brood_summary') }} as broods
cross join {{ ref('stg_study__run') }} as run
where broods.quality != 'unusable' and broods.early_life_survival is null

union all
select
    'scenario_changes_nothing' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('stock', {{ stock_label('results') }}) as details
from results
inner join results as baseline on results.stock = baseline.stock and baseline.scenario = 'baseline'
cross join {{ ref('stg_study__run') }} as run
where results.scenario != 'baseline' and results.digest = baseline.digest
