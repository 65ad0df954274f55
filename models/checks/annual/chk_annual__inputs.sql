-- Fishery groups, incidental rates, outside escapement and dam survival.
with rules as (
    select * from {{ ref('stg_inputs__fishery_groups') }}
),

run as (
    select * from {{ ref('stg_study__run') }}
),

stocks as (
    select * from {{ ref('int_stocks__settings') }}
),

unrated as (
    select
        catch.fishery_group,
        min(catch.brood_year + catch.age) as first_year,
        max(catch.brood_year + catch.age) as last_year
    from {{ ref('int_recoveries__of_stocks') }} as catch
    semi join stocks on {{ same_scenario('catch', 'stocks') }} and stocks.wants_incidental_deaths
    anti join {{ ref('stg_inputs__incidental_rates') }} as rates
        on lower(catch.fishery_group) = rates.fishery_group and catch.brood_year + catch.age >= rates.from_year
    where catch.disposition = 'used' and catch.fishery_group is not null
    group by all
)

select
    'bad_location_pattern' as check_id,
    source_file,
    source_row,
    json_object('location_pattern', location_pattern) as details
from rules
where try(regexp_matches(gear, location_pattern)) is null

union all
select
    if(
        fishery_group in ('escapement', 'other_ocean', 'other_river'),
        'contradicted_group.reserved',
        'contradicted_group'
    ) as check_id,
    source_file,
    source_row,
    json_object('fishery_group', fishery_group) as details
from rules
qualify
    (region, timing) != first((region, timing)) over (partition by fishery_group order by priority)
    or fishery_group in ('escapement', 'other_ocean', 'other_river')

union all
select distinct
    if(stocks.is_other_species, 'landed_fish_only.other_species', 'landed_fish_only') as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('species', if(stocks.is_other_species, stocks.species_name, null)) as details
from stocks
semi join {{ ref('int_recoveries__of_stocks') }} as catch
    on {{ same_scenario('stocks', 'catch') }} and catch.disposition = 'used' and catch.fishery_group is not null
where stocks.wants_incidental_deaths and not stocks.counts_nonlanded_deaths

union all
select
    'rates_of_other_species' as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('stock', {{ stock_label('stocks') }}, 'species', stocks.species_name) as details
from stocks
where stocks.takes_chinook_rates

union all
select
    'group_without_rates' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'fishery_groups',
        {{ listing("format('{} in {}-{}', unrated.fishery_group, unrated.first_year, unrated.last_year)") }}
    ) as details
from unrated
cross join run
where exists (select 1 from {{ ref('stg_inputs__incidental_rates') }})
group by run.study_file

{% for input in ['outside_escapement', 'dam_survival'] %}
    union all
    select
        'unknown_stock' as check_id,
        run.study_file as source_file,
        null as source_row,
        json_object('input', '{{ input }}', 'stocks', {{ listing('given.stock') }}) as details
    from {{ ref('stg_inputs__' ~ input) }} as given
    anti join stocks on given.stock = stocks.stock
    cross join run
    where given.stock is not null
    group by run.study_file
{% endfor %}

union all
select
    'dam_survival_assumed' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('stock', spawners.stock, 'run_years', {{ listing('spawners.run_year') }}) as details
from {{ ref('int_recoveries__of_stocks') }} as spawners
semi join {{ ref('int_annual__escapement_dams') }} as dams
    on spawners.stock = dams.stock and spawners.run_year = dams.run_year and dams.is_assumed
cross join run
where spawners.disposition = 'used' and spawners.fishery_role in ('hatchery', 'spawning_ground')
group by run.study_file, spawners.stock
