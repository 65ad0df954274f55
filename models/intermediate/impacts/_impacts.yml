models:
  - name: int_impacts__cautions
    description: Why the doubtful contact years make a hindcast scenario or the forecast doubtful, where they do.
  - name: int_impacts__contact_sets
    description: >-
      Each hindcast scenario and the forecast, with what it takes from the broods of its contact years. Its other
      columns are as in int_impacts__models.
    config: {meta: {study_keys: [hindcast, forecast], columns_as_in: [int_impacts__models, stg_study__stocks]}}
    columns:
      - {name: has_catch, description: "Whether the modeled fisheries caught any of the stock in those years."}
  - name: int_impacts__without_doubtful
    description: >-
      The impact rate of each hindcast year and proposed season, and its upper limit, with and without the doubtful
      contact years. `unmatched_effort_share` is the largest share of a sector's effort that has no contact rate
      without them.
  - name: int_impacts__contact_years
    description: Each of the `contact_years` that the study does not exclude, with the quality of its brood.
  - name: int_impacts__direct_rates
    description: >-
      The reconstruction's own impact rate inside and outside the modeled fisheries, for each year that has one.
  - name: int_impacts__hindcast
    description: The bootstrap hindcast of each scenario.
  - name: int_impacts__models
    description: >-
      Each hindcast scenario and the forecast, with its contact years, its cap and its quality. A column that bears
      the name of a study key holds that key. Its other columns are as in stg_study__stocks.
    config: {meta: {study_keys: [hindcast, forecast], columns_as_in: stg_study__stocks}}
    data_tests:
      - unique_key: {arguments: {columns: [analysis, scenario]}}
    columns:
      - {name: analysis, description: "hindcast or forecast."}
      - {name: scenario, description: "The hindcast's scenario, or baseline."}
      - {name: label, description: "The analysis and scenario, as messages name them."}
      - {name: effort_input_id, description: "The input of `effort`."}
      - {name: first_year, description: "The first of `years`."}
      - {name: last_year, description: "The last of `years`."}
      - {name: first_contact_year, description: "The first of the study's `contact_years`."}
      - {name: last_contact_year, description: "The last of the study's `contact_years`."}
      - {name: excluded_contact_years, description: "The key `exclude_contact_years`."}
      - {name: stated_start_month, description: "The key `start_month`; null if not stated."}
      - {name: start_month, description: "The first month of a projection: as stated, or the stock's birth month."}
      - {name: borrowings, description: "The key `borrow`: the month from which each sector, area and month takes its contact rate."}
      - {name: calibrated_sector, description: "The key `calibrate.sector`."}
      - {name: calibrated_months, description: "The key `calibrate.months`."}
      - {name: first_calibration_year, description: "The first of `calibrate.years`."}
      - {name: last_calibration_year, description: "The last of `calibrate.years`."}
      - {name: size_limit_changes, description: "The key `size_limits`: the limits that override those of the input."}
      - {name: contact_year_weight, description: The weight of a contact year against the year after it.}
      - {name: weighs_years_by_tags, description: "Whether `weight_years_by` is tags."}
      - {name: cap_covers_all, description: "Whether `cap_covers` is all_fisheries."}
      - {name: seed, description: '{{ doc("seed") }}'}
      - {name: years_after_brood, description: "The year of a projection less the brood year that it follows. [years]"}
      - {name: min_proportion_legal, description: "The stock's floor on the proportion legal. [fraction]"}
      - {name: dropoff_mortality, description: "The stock's drop-off mortality. [fraction]"}
      - {name: release_mortality_scale, description: "The stock's multiplier of every release mortality."}
      - {name: stated_cap, description: "The key `cap`; null if not stated. [fraction]"}
      - {name: rule_cap, description: "The rate that the `cap_rule` allows in the coming year. [fraction]"}
      - {name: cap, description: "The lower of stated_cap and rule_cap. [fraction]"}
      - {name: quality, description: "doubtful if int_impacts__cautions has a row, or the modeled fisheries caught none of the stock."}
      - {name: capped_quality, description: "The worse of that and the quality of the rule's limit."}
      - {name: doubtful_broods, description: "The number of contact years whose brood is doubtful."}
      - {name: outside_impact_rates, description: "Each contact year's impact rate outside the modeled fisheries, in order of year. [fraction]"}
      - {name: direct_impact_rates, description: "Each contact year's impact rate inside them, in the same order. [fraction]"}
      - {name: contact_years, description: "The contact years that are used, each with its tags and whether its brood is doubtful."}
  - name: int_impacts__seasons
    description: Each proposed month, area and sector, with what becomes of a contact under its rules.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: season, description: "The proposed season's name."}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: area, description: "Ocean management area."}
      - {name: sector, description: "commercial or recreational."}
      - {name: days_open, description: "The proposed days of fishing. [days]"}
      - {name: effort, description: "The proposed effort, where the input gives it. [effort]"}
      - {name: analysis, description: "Always forecast."}
      - {name: scenario, description: '{{ doc("scenario") }}'}
      - {name: step, description: '{{ doc("step") }}'}
      - {name: size_limit, description: "The minimum size limit: as proposed, or the stock's default. [inches]"}
      - {name: release_mortality, description: "The mortality of released fish, after the stock's overrides. [fraction]"}
      - {name: proportion_legal, description: '{{ doc("proportion_legal") }}'}
      - {name: impacts_per_contact, description: '{{ doc("impacts_per_contact") }}'}
  - name: int_impacts__settings
    description: Each hindcast scenario and the forecast, with what they take from their stock.
  - name: int_impacts__strata
    description: Effort, rules and observed contact rate of every month, area and sector of every year.
    data_tests:
      - unique_key: {arguments: {columns: [analysis, scenario, year, month, area, sector]}}
    columns:
      - {name: analysis, description: "hindcast or forecast."}
      - {name: scenario, description: "The hindcast's scenario, or baseline."}
      - {name: year, description: "The year in which the projection starts."}
      - {name: step, description: '{{ doc("step") }}'}
      - {name: calendar_year, description: '{{ doc("year") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: area, description: "Ocean management area."}
      - {name: sector, description: "commercial or recreational."}
      - {name: brood_year, description: '{{ doc("brood_year") }}'}
      - {name: is_contact_year, description: "Whether the year gives contact rates."}
      - {name: is_projected_year, description: "Whether the year is projected, for the hindcast or its calibration."}
      - {name: effort, description: "Fishing effort, in the input's unit. [effort]"}
      - {name: is_not_estimated, description: "Whether the input says that some of the effort was not estimated."}
      - {name: days_open, description: "The days of fishing; for the forecast only. [days]"}
      - {name: tags, description: '{{ doc("tags") }}'}
      - {name: contact_rate, description: "Contacts over the month's abundance; 0 with effort and no tag, and null where unknown. [fraction]"}
      - {name: is_size_limit_assumed, description: "Whether the size limit is the stock's default."}
      - {name: size_limit, description: "The minimum size limit. [inches]"}
      - {name: release_mortality, description: "The mortality of released fish, after the stock's overrides. [fraction]"}
      - {name: proportion_legal, description: '{{ doc("proportion_legal") }}'}
      - {name: impacts_per_contact, description: '{{ doc("impacts_per_contact") }}'}
  - name: int_impacts__sources
    description: Where each month, area and sector gets its contact rate per unit effort.
    data_tests:
      - unique_key: {arguments: {columns: [analysis, scenario, month, area, sector]}}
    columns:
      - {name: analysis, description: "hindcast or forecast."}
      - {name: scenario, description: "The hindcast's scenario, or baseline."}
      - {name: step, description: '{{ doc("step") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: area, description: "Ocean management area."}
      - {name: sector, description: "commercial or recreational."}
      - {name: is_needed, description: "Whether any projected year has effort here."}
      - {name: is_calibrated, description: "Whether its own rate is calibrated to a share of the harvest."}
      - {name: from_month, description: "The month that a borrowed rate comes from."}
      - {name: effort_per_day, description: "Summed effort over summed days open. [effort per day]"}
      - {name: source_step, description: "The step of the month that gives the rate: its own, or that of from_month."}
      - {name: takes_calibrated_rate, description: "Whether the rate of that month is calibrated."}
      - {name: years, description: "The years in which that month has an observed rate."}
      - {name: tags, description: "Recoveries in those years. [tags]"}
      - {name: mean_rate, description: "The mean of their rates. [fraction per unit effort]"}
      - {name: median_rate, description: "The median of their rates. [fraction per unit effort]"}
      - {name: ratio_estimate, description: "Summed contact rates over summed effort. [fraction per unit effort]"}
      - {name: method, description: "estimated, borrowed or calibrated; null if there is no rate."}
