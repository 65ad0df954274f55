{{ config(materialized='view') }}

with overrides as (
    select * from {{ ref('int_recoveries__overrides') }}
    where row_id is not null
    qualify row_number() over (partition by overrides_id, row_id order by override_id) = 1
),

-- A group that two stocks select is reported as an error; here it must only not double a row.
releases as (
    select * from {{ ref('int_stocks__releases') }}
    qualify stock = min(stock) over (partition by tag_code)
)

select
    recoveries.* exclude (fishery, expansion, unreadable_values), -- noqa: RF02
    recoveries.expansion as estimated_number,
    superseded.duplicate_of,
    coalesce(superseded.is_withdrawn, false) as is_withdrawn,
    -- A stock's own override of a row takes the place of the study's.
    {% for column in ['action', 'reason', 'fishery', 'expansion'] %}
        if(own.row_id is null, overrides.{{ column }}, own.{{ column }}) as override_{{ column }},
    {% endfor %}
    released.tag_code is not null as is_tag_known,
    released.brood_year,
    released.species as release_species,
    released.is_destroyed,
    coalesce(releases.counts_unclipped_fish, false) as counts_unclipped_fish,
    if(releases.counts_unclipped_fish, null, released.is_partly_clipped) as is_partly_clipped,
    if(releases.is_selected, releases.stock, null) as stock,
    coalesce(releases.scenario, 'baseline') as scenario,
    releases.is_in_broods,
    releases.selected_by,
    releases.fish_per_tag,
    releases.tagging_weight,
    stocks.is_annual,
    stocks.first_age,
    stocks.max_expansion,
    stocks.birthday,
    stocks.max_age,
    stocks.keeps_older_fish,
    stocks.omits_jacks,
    stocks.missing_month,
    stocks.river_rollover_month,
    stocks.replacement_id as stock_replacement_id,
    stocks.replaced_fisheries,
    coalesce(recoveries.run_year between stocks.replaced_years[1] and stocks.replaced_years[2], true)
        as is_replaced_year,
    stocks.is_simulated,
    coalesce(
        override_fishery,
        recoveries.fishery,
        if(
            recoveries.replacement_id is not null
            and recoveries.unreadable_fishery is null
            and len(stocks.replaced_fisheries) = 1,
            stocks.replaced_fisheries[1],
            null
        )
    ) as fishery,
    coalesce(override_expansion, nullif(recoveries.expansion, 0)) as stated_expansion,
    if(stated_expansion is null, strata.expansion, null) as stratum_expansion,
    if(recoveries.fishery = strata.fishery, strata.location_code, null) as stratum_location_code,
    stocks.missing_expansion,
    nullif(concat_ws(
        ', ',
        recoveries.unreadable_values,
        if(override_fishery is null, recoveries.unreadable_fishery, null),
        if(override_expansion is null, recoveries.unreadable_expansion, null)
    ), '') as unreadable_values
from {{ ref('stg_rmis__recoveries') }} as recoveries
left join {{ ref('int_recoveries__superseded') }} as superseded on recoveries.row_id = superseded.row_id
left join overrides on recoveries.row_id = overrides.row_id and overrides.overrides_id = ''
left join {{ ref('int_stocks__release_groups') }} as released on recoveries.tag_code = released.tag_code
left join releases on recoveries.tag_code = releases.tag_code
left join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('releases', 'stocks') }}
left join overrides as own on recoveries.row_id = own.row_id and stocks.overrides_id = own.overrides_id
left join {{ ref('stg_rmis__catch_samples') }} as strata
    on
        recoveries.reporting_agency = strata.reporting_agency
        and recoveries.run_year = strata.year
        and ltrim(recoveries.catch_sample_id, '0') = strata.catch_sample_id
