models:
  - name: int_management__estimates
    description: >-
      One row per managed stock: its measured errors, and lists of its forecasts, limits, statuses, trade-offs and
      points of its control rule.
  - name: int_management__forecasts
    description: The forecast of each managed stock, year and age.
  - name: int_management__limits
    description: The exploitation rate that the control rule allows each managed stock in each year.
  - name: int_management__quality
    description: >-
      The quality of each year's limit: that of the rule, and of our forecast where the limit is based on one.
  - name: int_management__rules
    description: >-
      Each managed stock with its reference points, stated or taken from the study's own goals. A column that bears
      the name of a study key holds that key.
    config: {meta: {study_keys: [management]}}
    data_tests:
      - unique_key: {arguments: {columns: [stock]}}
    columns:
      - {name: study_file, description: '{{ doc("study_file") }}'}
      - {name: stock, description: '{{ doc("managed_stock") }}'}
      - {name: index_id, description: "The input of `index`."}
      - {name: jacks_id, description: "The input of `jacks`."}
      - {name: spawners_id, description: "The input of `spawners`."}
      - {name: exploitation_rates_id, description: "The input of `exploitation_rates`."}
      - {name: past_forecasts_id, description: "The input of `past_forecasts`."}
      - {name: planned_rates_id, description: "The input of `planned_rates`."}
      - {name: forecasts_mean, description: "Whether `forecast.estimate` is mean."}
      - {name: seed, description: '{{ doc("seed") }}'}
      - {name: has_jacks_in_index, description: "The key `index_counts_jacks`, or false if jacks are given apart; otherwise null."}
      - {name: fitted_s_msy, description: "S_MSY of the series that `s_msy_of_series` names. [fish]"}
      - {name: fit_reason, description: "That fit's reason in spawner_recruit_fits."}
      - {name: recommended_goal, description: "The goal of the choice that `s_msy_of_choice` names. [fish]"}
      - {name: choice_reason, description: "That choice's reason in escapement_choices."}
      - {name: own_s_msy, description: "fitted_s_msy, or else recommended_goal. [fish]"}
      - {name: goal_quality, description: "The quality of that fit or choice."}
      - {name: is_source_simulated, description: "Whether that fit or choice, or the forecast's series, is based on simulated data."}
      - {name: forecast_series, description: "The key `forecast.natural_origin`."}
      - {name: natural_area_shares_id, description: "The input of `forecast.natural_area_share`, where that is a file."}
      - {name: has_jacks_in_goal, description: "Whether jacks are enough of the series' recruits to matter."}
      - {name: is_goal_of_adults, description: "Whether the series has `counts_jacks: false`."}
      - {name: jack_share, description: "The share of the series' recruits that are known to be jacks. [fraction]"}
      - {name: s_msy, description: "As stated, or else own_s_msy. [fish]"}
      - {name: msst, description: "As stated, or else `msst_share` of s_msy. [fish]"}
      - {name: no_limit_reason, description: "Why the control rule cannot be applied."}
      - {name: caution, description: "Why its limits are doubtful."}
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
      - {name: quality, description: "The worse of goal_quality and the caution; null if the rule has neither."}
  - name: int_management__series
    description: >-
      Every yearly value of each managed stock. Nothing of its coming year or later is let in, but a forecast.
    data_tests:
      - unique_key: {arguments: {columns: [stock, quantity, age, year]}}
    columns:
      - {name: stock, description: '{{ doc("managed_stock") }}'}
      - {name: quantity, description: "The study key that gives the value, or `index` and the name of one of its columns."}
      - {name: age, description: "The age that is forecast, for abundance and younger_run; otherwise null."}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: value, description: "A fraction for exploitation_rates and planned_rates, and otherwise fish."}
      - {name: given_value, description: "The value that a file gives, where the series has one too."}
      - {name: is_reconstructed, description: "Whether the value is from a natural-origin series."}
      - {name: row_id, description: '{{ doc("row_id") }}'}
  - name: int_management__skill
    description: Each forecast's past errors, beside those of the two simplest forecasts.
  - name: int_management__years
    description: One row per managed stock and past year.
    data_tests:
      - unique_key: {arguments: {columns: [stock, year]}}
    columns:
      - {name: stock, description: '{{ doc("managed_stock") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: abundance_index, description: "As given, or else sum_of_parts. [fish]"}
      - {name: sum_of_parts, description: "The sum of the index's harvests, other fishing mortality and spawners. [fish]"}
      - {name: ocean_harvest, description: "Fish caught at sea. [fish]"}
      - {name: other_deaths, description: "Other fishing mortality, such as of released fish. [fish]"}
      - {name: river_harvest, description: "Fish caught in the river. [fish]"}
      - {name: spawners, description: "Adult spawners: from their own input, or else the index's. [fish]"}
      - {name: jacks, description: "Jacks of the same year. [fish]"}
      - {name: exploitation_rate, description: "As given, or one less the spawners over the index. [fraction]"}
      - {name: planned_rate, description: "The exploitation rate that was planned before the season. [fraction]"}
  - name: int_management__siblings
    description: The ages of each sibling forecast, with the files and values that the study gives for them.
  - name: int_management__reconstructed
    description: The past rows of the series that each forecast reads, and the first year that could know each brood.
  - name: int_management__sibling_years
    description: What each year's forecast of an age knows from earlier years.
    data_tests:
      - unique_key: {arguments: {columns: [stock, age, year]}}
    columns:
      - {name: stock, description: The managed stock.}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: year, description: The year that is forecast.}
      - {name: spawners_per_fish, description: "The potential spawners that one fish of the abundance counts for. [ratio]"}
      - {name: doubt, description: Why the broods that it is based on make it doubtful.}
