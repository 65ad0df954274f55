with counts as (
    select
        tag_code,
        run_year,
        fishery,
        water,
        replacement_id is not null as is_replacement,
        count(*) filter (where tag_status = 1) as tags
    from {{ ref('stg_rmis__recoveries') }}
    where row_id not in (select superseded.row_id from {{ ref('int_recoveries__superseded') }} as superseded)
    group by all
),

fisheries as (
    select * from {{ ref('int_stocks__fisheries') }}
),

releases as (
    select * from {{ ref('int_stocks__releases') }}
    where is_selected
),

study_run as (
    select max(counts.run_year) as last_river_year
    from counts
    where
        counts.is_replacement
        or counts.fishery in (
            select codes.fishery from {{ ref('fishery_codes') }} as codes
            -- Traps and the like may report a run long before the hatcheries do.
            where
                codes.usual_role in ('river_harvest', 'hatchery', 'spawning_ground')
                and codes.fishery not in (51, 52, 59, 65, 91, 92, 93)
            union distinct
            select fisheries.fishery from fisheries
            where fisheries.is_listed and not fisheries.is_ocean
        )
),

returns as (
    select
        releases.stock,
        releases.scenario,
        counts.run_year - releases.brood_year as age,
        max(counts.run_year) as last_run_year,
        sum(counts.tags) as tags
    from releases
    inner join counts on releases.tag_code = counts.tag_code
    left join fisheries
        on
            {{ same_scenario('releases', 'fisheries') }}
            and counts.fishery = fisheries.fishery
            and counts.water = fisheries.water
    where
        (counts.is_replacement or fisheries.usual_role in ('hatchery', 'spawning_ground'))
        and counts.run_year - releases.brood_year between 2 and 9
        and counts.tags > 0
    group by all
),

ranked as (
    select
        *,
        sum(tags) over (partition by stock, scenario order by age desc)
        / sum(tags) over (partition by stock, scenario) as share_as_old
    from returns
),

own_runs as (
    select
        stock,
        scenario,
        max(last_run_year) as last_run_year,
        -- A rare old tag must not keep every brood unfinished for years more.
        max(age) filter (where share_as_old >= 0.01) as oldest_common_age
    from ranked
    group by all
),

outside_runs as (
    select
        stock,
        scenario,
        max(brood_year + age) as last_run_year
    from {{ ref('int_annual__escapement_counts') }}
    where spawners > 0
    group by stock, scenario
),

of_species as (
    select
        releases.stock,
        releases.scenario,
        bool_or(releases.species = '2') as is_coho,
        bool_or(releases.species != '1') as is_other_species,
        min(species.species_name) as species_name
    from releases
    left join {{ ref('rmis_species') }} as species on releases.species = species.species::varchar
    group by releases.stock, releases.scenario
)

select
    stocks.*,
    of_species.species_name,
    coalesce(of_species.is_other_species, false) as is_other_species,
    stocks.wants_incidental_deaths and of_species.is_other_species and exists (
        select 1 from {{ ref('stg_inputs__files') }} as files
        where files.input_kind = 'incidental_rates' and files.source_file = 'ctc_fitted'
    ) as takes_chinook_rates,
    run.seed,
    run.replicates,
    study_run.last_river_year,
    coalesce(
        stocks.stated_data_through,
        if(stocks.shares_data_through, null, greatest(own_runs.last_run_year, outside_runs.last_run_year)),
        study_run.last_river_year,
        0
    ) as data_through,
    coalesce(
        stocks.stated_max_age, if(stocks.is_annual, stocks.first_age + 3, greatest(own_runs.oldest_common_age, 5))
    ) as max_age,
    stocks.nonlanded_mortality
    or (stocks.wants_incidental_deaths and exists (select 1 from {{ ref('stg_inputs__incidental_rates') }}))
        as counts_nonlanded_deaths,
    -- The month in which ages turn, counted from January of the run year: 13 is the next January.
    stocks.birth_month
    + 12 * coalesce(stocks.stated_late_birthday, of_species.is_coho and stocks.birth_month <= 2, false)::integer
        as birthday,
    coalesce({{ month_index('stocks.early_through_year', 'stocks.early_through_month', 'birthday') }} + 1, 12)
        as early_months
from {{ ref('stg_study__stocks') }} as stocks
cross join {{ ref('stg_study__run') }} as run
cross join study_run
left join own_runs on {{ same_scenario('stocks', 'own_runs') }}
left join outside_runs on {{ same_scenario('stocks', 'outside_runs') }} and stocks.outside_escapement != 'ignored'
left join of_species on {{ same_scenario('stocks', 'of_species') }}
