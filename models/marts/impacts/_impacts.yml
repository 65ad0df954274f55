anchors:
  - &analysis {name: analysis, data_type: varchar, description: hindcast or forecast.}
  - &scenario {name: scenario, data_type: varchar, description: "The hindcast's scenario, or baseline."}
  - &stock {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
  - &age {name: age, data_type: integer, description: The age that the rate is of.}
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &season_year {name: year, data_type: integer, description: The year in which the twelve months begin.}
  - &month {name: month, data_type: integer, description: '{{ doc("month") }}'}
  - &area {name: area, data_type: varchar, description: Ocean management area.}
  - &sector {name: sector, data_type: varchar, description: commercial or recreational.}
  - &brood_year {name: brood_year, data_type: integer, description: The brood that the rate comes from.}
  - &effort {name: effort, data_type: double, description: "Fishing effort, in the input's unit; usually vessel days or angler trips. [effort]"}
  - &cap {name: cap, data_type: double, description: "The highest impact rate allowed. [fraction]"}
  - &simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
  - &quality {name: quality, data_type: varchar, description: "doubtful if the contact years with doubtful broods move the rate by over 5%, or if the others cannot show how far; and otherwise sound."}
  - &brood_quality {name: quality, data_type: varchar, description: "That of the brood and age in cohort_rates: sound or doubtful."}
  - &doubtful_broods {name: doubtful_broods, data_type: integer, description: "Contact years whose brood is doubtful."}
  - &lower {data_type: double, description: Lower limit of the 68% interval.}
  - &upper {data_type: double, description: Upper limit of the 68% interval.}

models:
  - name: ocean_effort
    description: Fishing effort as the inputs give it, one row per month, port area and sector.
    config: {tags: [hindcast, forecast]}
    data_tests:
      - unique_key: {arguments: {columns: [year, month, area, port_area, sector, source_file, source_cell]}, config: {severity: warn}}
      - relationships: {arguments: {column_name: area, to: "ref('dim_areas')", field: area}, config: {severity: warn}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}, config: {severity: warn}}
    columns:
      - *year
      - *month
      - *area
      - {name: port_area, data_type: varchar, description: "PFMC's port area, or the management area if the input has no finer one."}
      - *sector
      - *effort
      - {name: status, data_type: varchar, description: "estimated, closed or not_estimated. Only the first has effort."}
      - {name: unit, data_type: varchar, description: The unit of effort.}
      - {name: state, data_type: varchar, description: The state whose table it comes from.}
      - {name: source_mark, data_type: varchar, description: What the cell holds in place of a number.}
      - {name: year_footnote, data_type: varchar, description: Footnote letters beside the year; most mean preliminary.}
      - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
      - {name: source_cell, data_type: varchar, description: "The sheet and cell, or the row."}
      - *simulated

  - name: contact_rates
    description: The observed contact rate per unit effort, one row for each month, area and sector fished in the contact years.
    config: {tags: [hindcast, forecast]}
    data_tests:
      - unique_key: {arguments: {columns: [analysis, scenario, year, month, area, sector]}}
      - relationships: {arguments: {column_name: area, to: "ref('dim_areas')", field: area}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}}
    columns:
      - *analysis
      - *scenario
      - *year
      - *month
      - *area
      - *sector
      - *brood_year
      - {name: tags, data_type: integer, description: "Recoveries behind the rate. [tags]"}
      - *effort
      - {name: contact_rate, data_type: double, description: "Contacts over the month's abundance; 0 with effort and no tag. [fraction]", config: {meta: {bounds: [0, null]}}}
      - {name: contact_rate_per_effort, data_type: double, description: "Contact rate over effort. [fraction per unit effort]"}
      - *simulated
      - *brood_quality

  - name: contact_rate_sources
    description: How each month, area and sector gets its contact rate per unit effort.
    config: {tags: [hindcast, forecast]}
    data_tests:
      - unique_key: {arguments: {columns: [analysis, scenario, month, area, sector]}}
      - relationships: {arguments: {column_name: area, to: "ref('dim_areas')", field: area}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}}
    columns:
      - *analysis
      - *scenario
      - *month
      - *area
      - *sector
      - {name: method, data_type: varchar, description: "estimated, borrowed or calibrated."}
      - {name: from_month, data_type: integer, description: The month that a borrowed rate comes from.}
      - {name: years, data_type: integer, description: Observed years that it is drawn from.}
      - {name: tags, data_type: integer, description: "Recoveries in those years. [tags]"}
      - {name: mean_rate, data_type: double, description: "Mean of the yearly rates, or of the calibrated replicates. [fraction per unit effort]"}
      - {name: ratio_estimate, data_type: double, description: "Summed contact rates over summed effort, which the forecast uses. [fraction per unit effort]"}
      - {name: median_rate, data_type: double, description: "Median of the yearly rates, or of the calibrated rate's replicates. [fraction per unit effort]"}
      - {name: effort_per_day, data_type: double, description: "Summed effort over summed days open. [effort per day]"}
      - *simulated
      - {name: quality, data_type: varchar, description: "That of the hindcast or forecast, or doubtful if the doubtful contact years move this mean rate by over 5%."}

  - name: hindcast_rates
    description: The impact rate that each year's effort implies, one row per scenario and year. Each rate is the median of its own replicates, so sectors need not add up to the total.
    config: {tags: [hindcast], meta: {sheet: 30}}
    data_tests:
      - unique_key: {arguments: {columns: [scenario, year]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
    columns:
      - *scenario
      - *stock
      - *age
      - *season_year
      - {name: impact_rate, data_type: double, description: "Impacts in the modeled areas over starting abundance. [fraction]"}
      - {name: impact_rate_lower, <<: *lower}
      - {name: impact_rate_upper, <<: *upper}
      - {name: commercial_impact_rate, data_type: double, description: "The commercial sector's part. [fraction]"}
      - {name: commercial_impact_rate_lower, <<: *lower}
      - {name: commercial_impact_rate_upper, <<: *upper}
      - {name: recreational_impact_rate, data_type: double, description: "The recreational sector's part. [fraction]"}
      - {name: recreational_impact_rate_lower, <<: *lower}
      - {name: recreational_impact_rate_upper, <<: *upper}
      - {name: recreational_share, data_type: double, description: "Recreational impacts over all; null with no impacts. [fraction]"}
      - {name: recreational_share_lower, <<: *lower}
      - {name: recreational_share_upper, <<: *upper}
      - {name: direct_impact_rate, data_type: double, description: "The reconstruction's rate in the same areas, where there is one. [fraction]", config: {meta: {beyond_bounds: warning}}}
      - {name: direct_commercial_impact_rate, data_type: double, description: "Its commercial part. [fraction]", config: {meta: {beyond_bounds: warning}}}
      - {name: direct_recreational_impact_rate, data_type: double, description: "Its recreational part. [fraction]", config: {meta: {beyond_bounds: warning}}}
      - {name: direct_status, data_type: varchar, description: Whether that brood is complete or projected.}
      - {name: fished_out_replicates, data_type: integer, description: Replicates in which a month's impacts were scaled down to its abundance.}
      - {name: strata_not_estimated, data_type: integer, description: "Months, areas and sectors whose effort is unknown and adds nothing."}
      - {name: strata_with_default_limit, data_type: integer, description: "Months, areas and sectors fished under the default size limit, for want of a recorded one."}
      - *simulated
      - {name: quality, data_type: varchar, description: "doubtful if the contact years with doubtful broods move the hindcast by over 5% or the others cannot show how far, or if this year is a gap in size_limits."}
      - *doubtful_broods
      - {name: direct_quality, data_type: varchar, description: "That of the brood behind the direct rates."}

  - name: hindcast_correlations
    description: The correlation of the hindcast's medians with each outside series.
    config: {tags: [hindcast]}
    data_tests:
      - unique_key: {arguments: {columns: [scenario, series]}, config: {severity: warn}}
    columns:
      - *scenario
      - {name: series, data_type: varchar, description: The outside series.}
      - {name: first_year, data_type: integer, description: The first year that both have.}
      - {name: last_year, data_type: integer, description: The last year that both have.}
      - {name: years, data_type: integer, description: Years that both have.}
      - {name: correlation, data_type: double, description: Pearson's r; null for under three years or a series that does not vary.}
      - *simulated
      - *quality

  - name: season_forecasts
    description: The forecast impact rate of each proposed season.
    config: {tags: [forecast], meta: {sheet: 40}}
    data_tests:
      - unique_key: {arguments: {columns: [season]}}
    columns:
      - {name: season, data_type: varchar, description: The season's name.}
      - {name: impact_rate, data_type: double, description: "The forecast for the modeled areas, from the ratio estimators. [fraction]"}
      - {name: impact_rate_lower, data_type: double, description: Lower limit of the 68% interval of the rate that the season will realize.}
      - {name: impact_rate_upper, data_type: double, description: Upper limit of that interval.}
      - {name: commercial_impact_rate, data_type: double, description: "The commercial sector's part. [fraction]"}
      - {name: recreational_impact_rate, data_type: double, description: "The recreational sector's part. [fraction]"}
      - *cap
      - {name: probability_under_cap, data_type: double, description: "The probability of staying at or under the cap, with the outside impacts if the cap covers them. [probability]"}
      - *simulated
      - *quality
      - *doubtful_broods
      - {name: outside_impact_rate, data_type: double, description: "The mean rate of the contact years in other areas and in nets, which the season does not set. [fraction]", config: {meta: {beyond_bounds: warning}}}
      - {name: untagged_impact_rate, data_type: double, description: "What half a tag would add, in strata that have had no tag and are to be fished harder than usual. The interval and the probability allow for it, and impact_rate does not. [fraction]", config: {meta: {bounds: [0, null]}}}

  - name: forecast_errors
    description: Each contact year forecast from the other years alone, beside the rate that the reconstruction found.
    config: {tags: [forecast]}
    data_tests:
      - unique_key: {arguments: {columns: [year, basis]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
    columns:
      - *season_year
      - {name: basis, data_type: varchar, description: "What the forecast was given of that year: days_open, effort (which flatters it) or mixed."}
      - {name: forecast_rate, data_type: double, description: "The forecast impact rate. [fraction]"}
      - {name: forecast_rate_lower, <<: *lower}
      - {name: forecast_rate_upper, <<: *upper}
      - {name: realised_rate, data_type: double, description: "The reconstruction's rate in the same areas. [fraction]"}
      - {name: error, data_type: double, description: "Forecast less realized. [fraction]", config: {meta: {beyond_bounds: warning, bounds: [-1, 1]}}}
      - {name: is_within_interval, data_type: boolean, description: Whether the interval covers the realized rate; null for a year with no fishing.}
      - {name: strata_without_rate, data_type: integer, description: "Months, areas and sectors fished in this year alone, which add nothing to its forecast."}
      - *simulated
      - {name: quality, data_type: varchar, description: "That of the forecast, or doubtful if this year's brood is."}
      - *stock
      - *brood_year

  - name: preseason_targets
    description: The conservation objective's matrix of preseason targets, one row an alternative, spawner status and marine survival.
    config: {tags: [conservation_objective], meta: {sheet: 50}}
    data_tests:
      - unique_key: {arguments: {columns: [alternative, spawner_status, marine_survival]}}
    columns:
      - {name: alternative, data_type: varchar, description: "A (caps vary, risk is fixed) or B (the cap is fixed, risk varies)."}
      - {name: spawner_status, data_type: varchar, description: "The status of the parent spawners, as the study names it."}
      - {name: marine_survival, data_type: varchar, description: "The level of marine survival, as the study names it."}
      - *cap
      - {name: probability, data_type: double, description: "The wanted probability that the realized rate stays within the cap. [probability]"}
      - {name: target, data_type: double, description: "The forecast rate to plan for in the modeled areas, never above the cap; null if the season contacts no fish. [fraction]"}
      - {name: season, data_type: varchar, description: The proposed season whose errors give the target; null for a target that the study states.}
      - *simulated
      - {name: quality, data_type: varchar, description: "That of the forecast; sound for a target that the study states."}

  - name: postseason_checks
    description: Each reconstructed impact rate against the cap of the year in which it was fished.
    config: {tags: [forecast, conservation_objective]}
    data_tests:
      - unique_key: {arguments: {columns: [objective, stock, age, year]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
    columns:
      - {name: objective, data_type: varchar, description: "Where the cap comes from: A or B, the alternatives; forecast; or rule, the control rule that the forecast names."}
      - *stock
      - *age
      - {name: year, data_type: integer, description: The year in which the age began.}
      - *brood_year
      - {name: status, data_type: varchar, description: Whether the brood is complete or projected.}
      - {name: impact_rate, data_type: double, description: "The realized rate in the fisheries that the cap covers. [fraction]"}
      - {name: impact_rate_lower, data_type: double, description: '{{ doc("lower_limit_of_bootstrap") }}'}
      - {name: impact_rate_upper, data_type: double, description: '{{ doc("upper_limit_of_bootstrap") }}'}
      - *cap
      - {name: is_within_cap, data_type: boolean, description: Whether the objective was met.}
      - *simulated
      - *brood_quality
      - {name: season_year, data_type: integer, description: "The year whose cap applies: of the two that the age spans, the one with most of the stock's impacts."}
      - {name: outside_impact_rate, data_type: double, description: "The realized rate outside the forecast's areas and in nets; null with no forecast of this stock and age. [fraction]", config: {meta: {beyond_bounds: warning}}}

  - name: replacement_rates
    description: Each year's spawners over those of one generation earlier.
    config: {tags: [replacement_rates]}
    data_tests:
      - unique_key: {arguments: {columns: [series, year]}}
    columns:
      - {name: series, data_type: varchar, description: '{{ doc("series") }}'}
      - {name: year, data_type: integer, description: '{{ doc("return_year") }}'}
      - {name: spawners, data_type: double, description: "That year's count. [fish]"}
      - {name: parent_year, data_type: integer, description: The year one generation earlier.}
      - {name: parent_spawners, data_type: double, description: "The count of that year. [fish]"}
      - {name: replacement_rate, data_type: double, description: Spawners over parent spawners; null if those are missing or 0.}
      - *simulated

  - name: forecast_skill
    description: "How well each contact model forecasts each contact year from the others, against the mean of the others and of the last five."
    config: {tags: [forecast]}
    data_tests:
      - unique_key: {arguments: {columns: [contact_model]}}
    columns:
      - {name: contact_model, data_type: varchar, description: "proportional, pooled_areas or power."}
      - {name: is_used, data_type: boolean, description: "Whether it is the study's."}
      - {name: years, data_type: integer, description: "Contact years with some effort. Closed ones are not scored."}
      - {name: effort_power, data_type: double, description: "The power of effort in the contact rate; 1 is proportional."}
      - {name: bias, data_type: double, description: "The mean of the forecast less the realized rate. [fraction]", config: {meta: {beyond_bounds: warning, bounds: [-1, null]}}}
      - {name: rmse, data_type: double, description: "The root mean square of that error. [fraction]"}
      - {name: baseline_rmse, data_type: double, description: "The same for the mean of the other years' rates. [fraction]"}
      - {name: skill, data_type: double, description: "1 less rmse over the lower of baseline_rmse and recent_mean_rmse. At 0 or below, the model is no better than they are."}
      - *simulated
      - {name: quality, data_type: varchar, description: "doubtful if the forecast is, or the brood of any contact year."}
      - {name: recent_mean_rmse, data_type: double, description: "The same as rmse for the mean rate of the five fished years before each. [fraction]"}

  - name: contact_year_influence
    description: "The baseline hindcast with and without each contact year, from up to 1,000 replicates."
    config: {tags: [hindcast]}
    data_tests:
      - unique_key: {arguments: {columns: [scenario, contact_year]}}
    columns:
      - *scenario
      - {name: contact_year, data_type: integer, description: "The year excluded."}
      - {name: tags, data_type: integer, description: "The tags that its brood's rate is based on."}
      - {name: mean_rate, data_type: double, description: "The hindcast's impact rate, averaged over its years. [fraction]"}
      - {name: mean_rate_without, data_type: double, description: "The same without this contact year. [fraction]"}
      - {name: mean_upper, data_type: double, description: "The upper limit of its interval, averaged over its years. [fraction]"}
      - {name: mean_upper_without, data_type: double, description: "The same without this contact year. [fraction]"}
      - {name: fished_out_share, data_type: double, description: "The share of seasons and replicates in which fishing takes the whole cohort. [fraction]"}
      - {name: fished_out_share_without, data_type: double, description: "The same without this contact year. [fraction]"}
      - *simulated
      - {name: quality, data_type: varchar, description: "That of the hindcast, or doubtful if this year's brood is."}

  - name: season_caps
    description: "Each proposed season against every cap that applies, one row per season and cap."
    config: {tags: [forecast], meta: {sheet: 41}}
    data_tests:
      - unique_key: {arguments: {columns: [season, objective, condition]}, config: {severity: warn}}
    columns:
      - {name: season, data_type: varchar, description: "The season's name."}
      - {name: objective, data_type: varchar, description: "Whose cap it is: forecast, rule, or the conservation objective's alternative A or B."}
      - {name: condition, data_type: varchar, description: "The managed stock of a rule, or the spawner status and marine survival of an alternative."}
      - {name: cap, data_type: double, description: "The cap. [fraction]"}
      - {name: expected_rate, data_type: double, description: "The forecast, with the mean of any other fisheries that count against the cap. [fraction]", config: {meta: {bounds: [0, null]}}}
      - {name: probability_under_cap, data_type: double, description: "The probability that the realized rate stays within it. [probability]"}
      - {name: wanted_probability, data_type: double, description: "The probability that an alternative asks for. [probability]"}
      - {name: is_met, data_type: boolean, description: "Whether the expected rate is within the cap, with any probability that is asked for."}
      - *simulated
      - *quality
