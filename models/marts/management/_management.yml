anchors:
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
  - &stock {name: stock, data_type: varchar, description: The name under management in the study file.}
  - &age {name: age, data_type: integer, description: The age of a sibling forecast; null for the index.}
  - &reason {name: reason, data_type: varchar, description: "Why a figure is missing, or what to know of it."}
  - &quality {name: quality, data_type: varchar, description: "doubtful if S_MSY comes from a doubtful series of the study or may count other ages than the index, or if the year is based on a doubtful forecast. Otherwise sound."}
  - &coming {name: is_coming_year, data_type: boolean, description: Whether this is the year to be managed.}
  - &lower {data_type: double, description: Lower limit of the 95% prediction interval.}
  - &upper {data_type: double, description: Upper limit of the 95% prediction interval.}

models:
  - name: abundance_indices
    description: "One row per managed stock and past year that has an index."
    config: {tags: [management]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, year]}}
    columns:
      - *stock
      - *year
      - {name: abundance_index, data_type: double, description: "As given, or the sum of the four parts that follow. [fish]"}
      - {name: ocean_harvest, data_type: double, description: "Fish caught at sea. [fish]"}
      - {name: other_deaths, data_type: double, description: "Other fishing mortality, such as of released fish. [fish]"}
      - {name: river_harvest, data_type: double, description: "Fish caught in the river. [fish]"}
      - {name: spawners, data_type: double, description: "Adult spawners. [fish]"}
      - {name: exploitation_rate, data_type: double, description: "As given, or one less the spawners over the index. [fraction]"}
      - {name: jacks, data_type: double, description: "Jacks of the same year. [fish]"}
      - *simulated

  - name: abundance_forecasts
    description: "The forecast for the coming year, and what it would have been in each past year from the years before. One row per stock, year and age."
    config: {tags: [management], meta: {sheet: 3}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, year, age]}}
    columns:
      - *stock
      - *year
      - *age
      - {name: method, data_type: varchar, description: "jacks or siblings."}
      - {name: forecast, data_type: double, description: "The index, or the ocean abundance at the age. [fish]"}
      - {name: forecast_lower, <<: *lower}
      - {name: forecast_upper, <<: *upper}
      - {name: observed, data_type: double, description: "What it turned out to be. [fish]"}
      - {name: last_observed, data_type: double, description: "The same of the year before, which is the simplest forecast. [fish]"}
      - {name: is_within_interval, data_type: boolean, description: "Whether the interval held it."}
      - {name: years, data_type: integer, description: "The years or broods in the fit."}
      - {name: intercept, data_type: double, description: "Of the jack regression, in logs."}
      - {name: slope, data_type: double, description: "Of either regression."}
      - {name: autocorrelation, data_type: double, description: "Of the jack regression's errors."}
      - {name: variance, data_type: double, description: "Of their yearly shocks."}
      - *coming
      - *reason
      - *simulated
      - {name: quality, data_type: varchar, description: "doubtful if the past forecasts had no skill or it is based on doubtful broods, unusable if there is no forecast, and otherwise sound."}
      - {name: spawners_per_fish, data_type: double, description: "The potential spawners that one fish of a sibling forecast counts for, as given or from the earlier broods of the series. [ratio]"}

  - name: abundance_forecast_skill
    description: "How the past forecasts did, one row per stock and age."
    config: {tags: [management]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, age]}}
    columns:
      - *stock
      - *age
      - {name: years, data_type: integer, description: "The years evaluated."}
      - {name: bias, data_type: double, description: "The geometric mean of forecast over observed, less 1. [fraction]", config: {meta: {beyond_bounds: warning, bounds: [-1, null]}}}
      - {name: log_rmse, data_type: double, description: "The root mean square of the log of that ratio."}
      - {name: last_value_log_rmse, data_type: double, description: "The same if last year's value were the forecast."}
      - {name: skill, data_type: double, description: "One less log_rmse over the lower of last_value_log_rmse and running_mean_log_rmse. At 0 or below, the forecast is no better than they are."}
      - {name: coverage, data_type: double, description: "The share of 95% intervals that held. [fraction]"}
      - *simulated
      - {name: running_mean_log_rmse, data_type: double, description: "The same if the geometric mean of all earlier years were the forecast."}
      - {name: quality, data_type: varchar, description: "doubtful if the past forecasts had no skill, unusable if there is no forecast, and otherwise sound."}

  - name: harvest_limits
    description: "What the control rule allows, one row per stock and year."
    config: {tags: [management], meta: {sheet: 2}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, year]}}
    columns:
      - *stock
      - *year
      - {name: potential_spawners, data_type: double, description: "The spawners that there would be with no fishing. [fish]"}
      - {name: allowed_rate, data_type: double, description: "The highest exploitation or impact rate. [fraction]"}
      - {name: minimum_spawners, data_type: double, description: "The spawners left at that rate. [fish]"}
      - {name: s_abc, data_type: double, description: "The spawners left at F_ABC, which is the annual catch limit too. [fish]"}
      - {name: s_ofl, data_type: double, description: "The spawners left at F_MSY: the overfishing limit. [fish]"}
      - {name: basis, data_type: varchar, description: "Where the potential spawners come from: forecast, given, or for a past year with an index, observed."}
      - {name: s_msy, data_type: double, description: "The rule's goal. [fish]"}
      - {name: msst, data_type: double, description: "Its minimum stock size threshold. [fish]"}
      - {name: f_msy, data_type: double, description: "The rate above which there is overfishing. [fraction]", config: {meta: {beyond_bounds: warning}}}
      - {name: f_abc, data_type: double, description: "The highest rate that the rule allows. [fraction]", config: {meta: {beyond_bounds: warning}}}
      - *coming
      - *reason
      - *simulated
      - *quality

  - name: control_rule_curves
    description: "Each control rule at evenly spaced abundances."
    config: {tags: [management]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, potential_spawners]}}
    columns:
      - *stock
      - {name: potential_spawners, data_type: double, description: "The spawners that there would be with no fishing. [fish]"}
      - {name: allowed_rate, data_type: double, description: "The highest rate. [fraction]"}
      - *simulated
      - *quality

  - name: stock_status
    description: "One row per managed stock and year that has spawners."
    config: {tags: [management], meta: {sheet: 4}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, year]}}
    columns:
      - *stock
      - *year
      - {name: spawners, data_type: double, description: "Adult spawners. For the coming year, those expected, or else the fewest that the rule allows. [fish]"}
      - {name: geometric_mean, data_type: double, description: "Of the last three years that have spawners. [fish]"}
      - {name: status, data_type: varchar, description: "not_overfished, overfished, rebuilding or rebuilt; for the coming year, approaching_overfished too."}
      - {name: exploitation_rate, data_type: double, description: "The year's rate. [fraction]"}
      - {name: is_overfishing, data_type: boolean, description: "Whether that is above F_MSY."}
      - {name: msst, data_type: double, description: "The minimum stock size threshold. [fish]"}
      - {name: s_msy, data_type: double, description: "The mean above which a stock is rebuilt. [fish]"}
      - *coming
      - *reason
      - *simulated
      - *quality

  - name: goal_tradeoffs
    description: "What each candidate goal would have allowed and risked, one row per stock, goal and year. It replays past abundances, with no feedback on later broods."
    config: {tags: [management], meta: {sheet: 6}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, goal, year]}}
    columns:
      - *stock
      - {name: goal, data_type: double, description: "The goal, in place of S_MSY in the de minimis rule. [fish]"}
      - *year
      - {name: potential_spawners, data_type: double, description: "The index, or for the coming year its forecast. [fish]"}
      - {name: planned_rate, data_type: double, description: "The rate that the rule allows at that abundance. [fraction]"}
      - {name: harvest, data_type: double, description: "The fish that this rate takes. [fish]"}
      - {name: chance_under_goal, data_type: double, description: "The probability of fewer spawners than the goal, given forecast and outcome error. [probability]"}
      - {name: chance_under_msst, data_type: double, description: "The same for MSST, in that one year. [probability]"}
      - {name: has_outcome_error, data_type: boolean, description: "False if the planned rate is taken to be met exactly."}
      - *coming
      - *reason
      - *simulated
      - *quality

  - name: harvest_cap_checks
    description: "Each past year's ocean harvest rate against its cap, one row per managed stock, year and capped age."
    config: {tags: [management], meta: {sheet: 4}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, year, age]}}
    columns:
      - *stock
      - {name: year, data_type: integer, description: "The run year, in which the age ends."}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: ocean_harvest_rate, data_type: double, description: "The fish landed at sea over the abundance at the start of the age. [fraction]"}
      - {name: ocean_harvest_rate_lower, data_type: double, description: Lower limit of the 95% interval.}
      - {name: ocean_harvest_rate_upper, data_type: double, description: Upper limit of the 95% interval.}
      - {name: cap, data_type: double, description: "The cap. [fraction]"}
      - {name: is_over_cap, data_type: boolean, description: "Whether the rate is above it; null with no rate."}
      - {name: quality, data_type: varchar, description: "That of the row of age_totals."}
      - *reason
      - *simulated
