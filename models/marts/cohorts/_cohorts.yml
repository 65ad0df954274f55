# A description that ends in brackets gives the column's unit.
anchors:
  - &stock {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
  - &scenario {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
  - &brood_year {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}
  - &age {name: age, data_type: integer, description: '{{ doc("age") }}'}
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &month {name: month, data_type: integer, description: '{{ doc("month") }}'}
  - &area {name: area, data_type: varchar, description: "Ocean management area: one of dim_areas."}
  - &sector {name: sector, data_type: varchar, description: "commercial, recreational, or net for ocean gear that keeps fish of all sizes."}
  - &status {name: status, data_type: varchar, description: '{{ doc("brood_status") }}'}
  - &quality {name: quality, data_type: varchar, description: '{{ doc("brood_quality") }}'}
  - &tags {name: tags, data_type: integer, description: '{{ doc("tags") }}'}
  - &simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
  - &river_harvest {name: river_harvest, data_type: double, description: "Fish caught in the river; in the annual method, all mortality in terminal fisheries. [fish]"}
  - &spawners {name: spawners, data_type: double, description: "Fish that reached a hatchery or spawning ground. [fish]"}
  - &lower {data_type: double, description: '{{ doc("lower_limit_from_tags") }}'}
  - &upper {data_type: double, description: '{{ doc("upper_limit_from_tags") }}'}

models:
  - name: cautions
    description: Why a brood is doubtful or unusable, one row per stock, scenario, brood and cause. A sound brood has none.
    config: {tags: [stocks], meta: {sheet: 0}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year, code]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - {name: code, data_type: varchar, description: '{{ doc("caution_code") }}'}
      - {name: quality, data_type: varchar, description: "What this cause makes the brood: doubtful or unusable."}
      - {name: share, data_type: double, description: "The share of the brood's catch, run or fish that the cause affects, where it has one. [fraction]"}
      - {name: tags, data_type: integer, description: '{{ doc("caution_tags") }}'}
      - {name: message, data_type: varchar, description: "What is missing, and which key or file resolves it."}
      - *simulated
      - {name: finding, data_type: varchar, description: '{{ doc("finding") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}
      - {name: gap, data_type: varchar, description: '{{ doc("caution_gap") }}'}

  - name: brood_summary
    description: One row per stock, scenario and brood, with its survival and what fishing cost it.
    config: {tags: [stocks], meta: {sheet: 10}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - *status
      - {name: released, data_type: double, description: "Fish released; only the tagged and clipped without expand_for_tagging. [fish]"}
      - *tags
      - {name: ocean_impacts, data_type: double, description: "Ocean fishing mortality at all ages. [fish]"}
      - *river_harvest
      - *spawners
      - {name: early_life_survival, data_type: double, description: "Abundance at the start of age 2, or at release if that is later, over fish released; null, with a warning, if that is above 1. [fraction]"}
      - {name: early_life_survival_lower, <<: *lower}
      - {name: early_life_survival_upper, <<: *upper}
      - {name: spawner_reduction_rate, data_type: double, description: "Share of potential spawners lost to ocean and river fishing, which is the brood-year exploitation rate. For a projected brood, only to fishing before its last observed run. [fraction]"}
      - {name: spawner_reduction_rate_lower, <<: *lower}
      - {name: spawner_reduction_rate_upper, <<: *upper}
      - {name: adult_ocean_reduction_rate, data_type: double, description: "Share of the potential river run of age 3 and older lost to ocean fishing. [fraction]"}
      - {name: adult_ocean_reduction_rate_lower, <<: *lower}
      - {name: adult_ocean_reduction_rate_upper, <<: *upper}
      - *simulated
      - *quality
      - {name: lifetime_reduction_rate, data_type: double, description: "The spawner reduction over the whole life of the brood, to compare between broods. For a projected brood it adds the fishing still to come, at the rates of recent complete broods. [fraction]"}
      - {name: lifetime_reduction_rate_lower, <<: *lower}
      - {name: lifetime_reduction_rate_upper, <<: *upper}
      - {name: unclipped_reduction_rate, data_type: double, description: "The spawner reduction of unclipped fish, which mark-selective fisheries release. [fraction]"}
      - {name: unclipped_reduction_rate_lower, <<: *lower}
      - {name: unclipped_reduction_rate_upper, <<: *upper}
      - {name: outside_spawners, data_type: double, description: "Those of the spawners that come from the input outside_escapement. [fish]"}
      - {name: counts_nonlanded_deaths, data_type: boolean, description: '{{ doc("counts_nonlanded_deaths") }}'}
      - {name: early_life_survival_gap_effect, data_type: double, description: '{{ doc("gap_effect") }}', config: {meta: {bounds: [0, null]}}}
      - {name: spawner_reduction_rate_gap_effect, data_type: double, description: '{{ doc("gap_effect") }}', config: {meta: {bounds: [-1, 1]}}}
      - {name: missing_share, data_type: double, description: '{{ doc("missing_share") }}'}
      - {name: unclipped_quality, data_type: varchar, description: '{{ doc("unclipped_quality") }}'}
      - {name: unclipped_reason, data_type: varchar, description: "Why that is lower than the brood's quality."}

  - name: cohort_rates
    description: One row per stock, scenario, brood and age. Ages whose run is not yet observed have null rates.
    config: {tags: [stocks], meta: {sheet: 20}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year, age]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - *age
      - *status
      - *tags
      - {name: ocean_tags, data_type: integer, description: "Those of the tags that came from ocean fisheries. [tags]"}
      - {name: impacts, data_type: double, description: "Ocean fishing mortality at this age. [fish]"}
      - *river_harvest
      - *spawners
      - {name: ocean_abundance, data_type: double, description: '{{ doc("ocean_abundance_at_age") }}'}
      - {name: ocean_abundance_lower, <<: *lower}
      - {name: ocean_abundance_upper, <<: *upper}
      - {name: impact_rate, data_type: double, description: "Impacts over abundance at the start of the age. [fraction]"}
      - {name: impact_rate_lower, <<: *lower}
      - {name: impact_rate_upper, <<: *upper}
      - {name: maturation_rate, data_type: double, description: "The river run over the run plus the fish that stay at sea. Assumed, at a projected brood's last age. [fraction]"}
      - {name: maturation_rate_lower, <<: *lower}
      - {name: maturation_rate_upper, <<: *upper}
      - *simulated
      - {name: quality, data_type: varchar, description: "The brood's quality, which the table cautions explains; doubtful too where the age has a reason of its own."}
      - {name: supporting_tags, data_type: integer, description: "The tags of this age and older, on which its rates rest. [tags]"}
      - {name: borrowed_impacts, data_type: double, description: "What borrowing the contact rates of older fish adds to the age-2 impacts that the tags imply. It is part of impacts and not of fishery_rates, and can be negative. Null where nothing was borrowed. [fish]"}
      - {name: adult_equivalent, data_type: double, description: "The probability that a fish in the ocean at the start of the age would have reached the river with no fishing. [fraction]"}
      - {name: adult_equivalent_lower, <<: *lower}
      - {name: adult_equivalent_upper, <<: *upper}
      - {name: terminal_rate, data_type: double, description: "Mortality in river or terminal fisheries over the run. [fraction]"}
      - {name: terminal_rate_lower, <<: *lower}
      - {name: terminal_rate_upper, <<: *upper}
      - {name: outside_spawners, data_type: double, description: "Those of the spawners that come from the input outside_escapement. [fish]"}
      - {name: reason, data_type: varchar, description: "Why this age is doubtful, apart from the cautions of its brood."}
      - {name: ocean_harvest, data_type: double, description: "The landed part of the impacts. [fish]"}
      - {name: ocean_harvest_rate, data_type: double, description: "That over the abundance at the start of the age. The annual method's abundance is after natural mortality, so its rate is higher. [fraction]"}
      - {name: ocean_harvest_rate_lower, <<: *lower}
      - {name: ocean_harvest_rate_upper, <<: *upper}
      - {name: filled_fish, data_type: double, description: "The spawners and river harvest that site_totals and river_harvest_rates add to those of the tags. It is negative where a stated rate is below that of the tags. [fish]", config: {meta: {bounds: [-1.0e+12, null]}}}

  - name: cohort_abundance
    description: One row per stock, scenario, brood and month of life. Abundance less mortality and run is the next month's abundance. For the monthly method.
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year, age, month]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - *age
      - *year
      - *month
      - *status
      - {name: ocean_abundance, data_type: double, description: '{{ doc("ocean_abundance_in_month") }}'}
      - {name: ocean_abundance_lower, <<: *lower}
      - {name: ocean_abundance_upper, <<: *upper}
      - {name: impacts, data_type: double, description: '{{ doc("impacts_in_month") }}'}
      - {name: natural_deaths, data_type: double, description: "Natural mortality at sea in the month. [fish]"}
      - {name: river_run, data_type: double, description: "Fish that left for the river, all in the last month of an age. [fish]"}
      - *simulated
      - *quality

  - name: fishery_rates
    description: One row per stock, scenario, brood, month, area and sector in which a tag was recovered. For the monthly method.
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year, year, month, area, sector]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: area, to: "ref('dim_areas')", field: area}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - *age
      - *year
      - *month
      - *area
      - *sector
      - *status
      - *tags
      - {name: harvest, data_type: double, description: "Fish landed. [fish]"}
      - {name: contacts, data_type: double, description: "Fish brought to the boat, kept or not; null for a stock with no size table. [fish]"}
      - {name: release_deaths, data_type: double, description: "Undersized fish that died after release. [fish]"}
      - {name: dropoff_deaths, data_type: double, description: "Fish that died on the gear without reaching the boat. [fish]"}
      - {name: impacts, data_type: double, description: "Harvest, release mortality and drop-off mortality together. [fish]"}
      - {name: contact_rate, data_type: double, description: "Contacts over abundance at the start of the month. [fraction]", config: {meta: {bounds: [0, null]}}}
      - {name: contact_rate_lower, <<: *lower}
      - {name: contact_rate_upper, <<: *upper}
      - {name: impact_rate, data_type: double, description: "Impacts over abundance at the start of the age, so that an age's rows add up to its rate. [fraction]"}
      - {name: impact_rate_lower, <<: *lower}
      - {name: impact_rate_upper, <<: *upper}
      - *simulated
      - *quality

  - name: nonlanded_shares
    description: How much of each impact rate and spawner reduction rate is release and drop-off mortality.
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year, measure, age]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - {name: measure, data_type: varchar, description: impact_rate or spawner_reduction_rate.}
      - {name: age, data_type: integer, description: The age of an impact rate; null for spawner reduction.}
      - *status
      - {name: rate, data_type: double, description: "The rate as published. [fraction]"}
      - {name: landed_only_rate, data_type: double, description: "The rate when the cohort is reconstructed from landed fish alone. [fraction]"}
      - {name: nonlanded_share, data_type: double, description: "One less the landed-only rate over the rate. Negative where later incidental mortality raises the starting abundance. [fraction]", config: {meta: {bounds: [null, 1]}}}
      - *simulated
      - *quality

  - name: landings
    description: Ocean harvest of all broods together, whatever their quality, one row per stock, scenario, area and sector.
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, area, sector, region]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: area, to: "ref('dim_areas')", field: area}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *area
      - *sector
      - *tags
      - {name: harvest, data_type: double, description: "Fish landed. [fish]"}
      - {name: harvest_share, data_type: double, description: "Share of the stock's ocean harvest. [fraction]"}
      - *simulated
      - {name: region, data_type: varchar, description: "The region of the fishery groups that took most of it."}

  - name: rate_correlations
    description: For each of the study's comparisons, the correlation across complete broods of each rate with each rate of another stock or outside series.
    config: {tags: [comparisons]}
    data_tests:
      - unique_key: {arguments: {columns: [comparison, stock, scenario, measure, age, other_series, other_scenario, other_measure, other_age]}, config: {severity: warn}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - {name: comparison, data_type: varchar, description: The comparison's name in the study file.}
      - *stock
      - *scenario
      - {name: measure, data_type: varchar, description: "impact_rate, maturation_rate, spawner_reduction_rate or early_life_survival."}
      - {name: age, data_type: integer, description: The age of the rate; null for a rate of the whole brood.}
      - {name: other_series, data_type: varchar, description: "The other stock, or the outside series."}
      - {name: other_scenario, data_type: varchar, description: The other stock's scenario; null for an outside series.}
      - {name: other_measure, data_type: varchar, description: "The other stock's rate, or outside_series."}
      - {name: other_age, data_type: integer, description: The age of the other rate.}
      - {name: broods, data_type: integer, description: Broods that have both values.}
      - {name: correlation, data_type: double, description: Pearson's r; null for under three broods or a rate that does not vary.}
      - *simulated
      - {name: quality, data_type: varchar, description: "doubtful if any of the broods is, and otherwise sound."}
      - {name: doubtful_broods, data_type: integer, description: "Those of the broods that are doubtful on either side."}

  - name: tag_influence
    description: "Each brood's rates without the tags that move them most. A rate that no single tag moves has no row."
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year, measure, age]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - {name: measure, data_type: varchar, description: "spawner_reduction_rate or impact_rate."}
      - *age
      - {name: rate, data_type: double, description: "The estimate from all tags. [fraction]"}
      - {name: rate_without_one, data_type: double, description: "The estimate without the one tag that moves it most. [fraction]"}
      - {name: rate_without_three, data_type: double, description: "The estimate without the three tags that move it most in that direction. [fraction]"}
      - {name: tag_year, data_type: integer, description: "The year of that one tag. These five columns find it in recovery_ledger."}
      - {name: tag_month, data_type: integer, description: "Its month."}
      - {name: tag_fishery_role, data_type: varchar, description: "What its fishery counts as."}
      - {name: tag_area, data_type: varchar, description: "Its ocean area."}
      - {name: tag_expansion, data_type: double, description: "Its expansion. [fish per tag]"}
      - *simulated
      - *quality

  - name: projection_checks
    description: "Each complete brood as it would have been projected after each earlier run, from the data then at hand, beside its final rate."
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year, last_age, measure]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - {name: last_age, data_type: integer, description: "The oldest age whose run had been seen."}
      - {name: measure, data_type: varchar, description: "impact_rate, at that age, or lifetime_reduction_rate."}
      - {name: projected_rate, data_type: double, description: "What would have been published. [fraction]"}
      - {name: projected_rate_lower, <<: *lower}
      - {name: projected_rate_upper, <<: *upper}
      - {name: final_rate, data_type: double, description: "The estimate for the complete brood. [fraction]"}
      - {name: is_within_interval, data_type: boolean, description: "Whether the interval held the final rate."}
      - *simulated
      - *quality

  - name: sublegal_fits
    description: "One row per stock and scenario that borrows the contact rates of older fish for age 2."
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - {name: young_tags, data_type: integer, description: "The tags landed at age 2 that the fit is based on."}
      - {name: broods, data_type: integer, description: "The broods that borrowed."}
      - {name: vulnerability, data_type: double, description: "The contact rate of age-2 fish over that of older fish. [ratio]"}
      - {name: vulnerability_lower, <<: *lower}
      - {name: vulnerability_upper, <<: *upper}
      - {name: reason, data_type: varchar, description: "Why the landings cannot identify it, in which case nothing is borrowed."}
      - *simulated
      - {name: quality, data_type: varchar, description: "unusable with no fit, doubtful if under half of its broods are sound, and otherwise sound."}

  - name: sensitivities
    description: "Each rate under the low and the high value of each assumption that a stock's `sensitivity` names."
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, assumption, level, brood_year, measure, age]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
    columns:
      - *stock
      - {name: assumption, data_type: varchar, description: "The key that is varied."}
      - {name: level, data_type: varchar, description: "low or high."}
      - {name: value, data_type: varchar, description: "Its value."}
      - *brood_year
      - {name: measure, data_type: varchar, description: "spawner_reduction_rate, early_life_survival, impact_rate or maturation_rate."}
      - *age
      - {name: baseline_rate, data_type: double, description: "The rate under the stock's own settings. [fraction]"}
      - {name: rate, data_type: double, description: "The rate with this one value changed. [fraction]"}
      - {name: change, data_type: double, description: "The difference. [fraction]", config: {meta: {bounds: [-1, 1]}}}
      - *simulated
      - *quality

  - name: recovery_rates
    description: "Tagged fish released and recovered so far, one row per stock, scenario and brood."
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - {name: tagged, data_type: double, description: "Tagged and clipped fish released. [fish]"}
      - {name: ocean_recoveries, data_type: double, description: "Those landed at sea, expanded for sampling. [fish]"}
      - {name: river_recoveries, data_type: double, description: "Those found in rivers and terminal fisheries, likewise. [fish]"}
      - {name: recovery_rate, data_type: double, description: "Both over the fish released. [fraction]", config: {meta: {bounds: [0, null]}}}
      - *simulated
      - *quality

  - name: outside_values
    description: "One row per outside series and year."
    config: {tags: [outside_series]}
    data_tests:
      - unique_key: {arguments: {columns: [series, year, brood_year]}, config: {severity: warn}}
    columns:
      - {name: series, data_type: varchar, description: '{{ doc("series") }}'}
      - *year
      - {name: brood_year, data_type: integer, description: "The brood that it is set against."}
      - {name: value, data_type: double, description: "After any denominator and scale."}
      - *simulated
