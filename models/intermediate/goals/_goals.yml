models:
  - name: int_goals__broods
    description: Each brood of each spawner-recruit series, with its covariates in the study's order.
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year]}}
    columns:
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: brood_year, description: '{{ doc("brood_year") }}'}
      - {name: spawners, description: "The brood's parents. [fish]"}
      - {name: recruits, description: "The brood's recruits, in the series' unit."}
      - {name: is_incomplete, description: "Whether the spawners or the recruits are blank. Such a brood is not fitted."}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: covariate_names, description: "The covariates that the study names."}
      - {name: covariate_columns, description: "The position of each among the row's other cells; null where the file lacks it."}
      - {name: covariates, description: "The value of each, in its own unit."}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: jack_recruits, description: "The age-2 part of the recruits, for a run table or a natural-origin series that counts jacks. [fish]"}
      - {name: young_recruits, description: "The part of the recruits that is under a run table's first_spawner_age. [fish]"}
      - {name: quality, description: "That of the brood in natural_recruits; null for other series."}
      - {name: recruit_cv, description: "The coefficient of variation of a natural-origin brood's recruits, from their confidence interval."}
  - name: int_goals__curves
    description: >-
      One row for each least-squares curve of each series, with lists of its effects and residuals. Its other columns
      are as in spawner_recruit_fits.
    config: {meta: {columns_as_in: spawner_recruit_fits}}
    data_tests:
      - unique_key: {arguments: {columns: [series, model]}}
    columns:
      - {name: model, description: "ricker or beverton_holt."}
      - {name: log_alpha_at_mean, description: "Log recruits a spawner at low abundance, with covariates at their stated or mean values and any lognormal correction."}
      - {name: most_changed, description: "Which of alpha, beta and S_MSY changes most in a fit without the doubtful broods; null if there are none, or no such fit."}
      - {name: change_without_doubtful, description: "That change, over the value with all broods. [fraction]"}
      - {name: effects, description: "Each covariate's effect on ln(R/S), with its standard error and interval."}
      - {name: residuals, description: "Each brood's residual of ln(R/S)."}
  - name: int_goals__grid
    description: The goal for each fraction of production and probability. With no series, for the hatcheries.
  - name: int_goals__quality
    description: How far each series' broods support its curves.
    data_tests:
      - unique_key: {arguments: {columns: [series]}}
    columns:
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: broods, description: "The broods that have both spawners and recruits."}
      - {name: sound_broods, description: "Those of them that are not doubtful."}
      - {name: has_few_sound_broods, description: "Whether those are too few to support a sound curve alone."}
      - {name: is_seldom_aged, description: "Whether a run table has too few years of ages for least squares."}
      - {name: moved_curves, description: "The least-squares curves that the doubtful broods move far, or that cannot be fitted without them."}
      - {name: doubtful_broods, description: "The years of the doubtful broods, as text; null if there are none."}
      - {name: jack_share, description: "The share of the recruits that are known to be jacks. [fraction]"}
      - {name: quality, description: "doubtful with few sound broods, a Ricker curve that the doubtful ones move, few years of ages, or a suspect table."}
  - name: int_goals__years
    description: The years that each series is evaluated over; with no series, those of the hatchery goals alone.
    columns:
      - {name: series, description: "The production series; null for the hatchery goals alone."}
      - {name: year, description: '{{ doc("return_year") }}'}
      - {name: fish, description: "The escapement of the series' component. [fish]"}
      - {name: total, description: "The total escapement; null unless all its components are counted. [fish]"}
      - {name: meets_hatchery_goals, description: "Whether every hatchery that has a count met its goal."}
      - {name: uncounted_hatcheries, description: "The hatcheries that have a goal and no count."}
  - name: int_goals__run_cells
    description: Each value of each year of a run table, from whichever of its files has it.
    columns:
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: year, description: '{{ doc("return_year") }}'}
      - {name: kind, description: "count, age, index, index_cv or covariate."}
      - {name: name, description: "Our name for the column, or the study's for a covariate."}
      - {name: age, description: "The total age of an age count; null if its heading names none."}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: written, description: "The cell, as written."}
      - {name: number, description: "The cell as a number. Rows of one age in long form are added up."}
      - {name: is_contradicted, description: "Whether two rows give it different values."}
      - {name: is_added, description: "Whether rows were added up that the study has not said are parts."}
      - {name: cv, description: "The coefficient of variation of an index."}
  - name: int_goals__run_years
    description: Each year of each run table, with the counts and errors that its total run implies.
    data_tests:
      - unique_key: {arguments: {columns: [series, year]}}
    columns:
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: year, description: '{{ doc("return_year") }}'}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: escapement, description: "The estimated escapement, with any jacks. [fish]"}
      - {name: escapement_cv, description: "Its coefficient of variation."}
      - {name: harvest, description: "The estimated harvest. [fish]"}
      - {name: harvest_cv, description: "Its coefficient of variation."}
      - {name: run, description: "The total run, where the table gives it. [fish]"}
      - {name: age_sample_size, description: "The effective sample size of the ages, where the table gives it."}
      - {name: error_ratio, description: "An escapement CV from run_cv, over what it would be if the run were a sum."}
      - {name: has_index, description: "Whether any index has a value."}
      - {name: is_closure_inferred, description: "Whether its harvest of 0 is the run less the escapement."}
      - {name: is_counted, description: "Whether it has an escapement or an index."}
      - {name: is_closed, description: "Whether the harvest is 0, or too small to matter."}
  - name: int_goals__partial_broods
    description: The first and last broods of a brood table that have so few recruits that they may lack some ages.
  - name: int_goals__run_ages
    description: Each age of each year of a run table.
    data_tests:
      - unique_key: {arguments: {columns: [series, year, age]}}
    columns:
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: year, description: '{{ doc("return_year") }}'}
      - {name: age, description: '{{ doc("age_in_run") }}'}
      - {name: sampled, description: "Its part of the effective sample size; 0 in a year with no ages."}
      - {name: share, description: "Its share of the run, or the mean one in a year with no ages. [fraction]"}
      - {name: is_spawner, description: "Whether it is old enough to count as spawners."}
  - name: int_goals__later_spawners
    description: The spawners that follow the last brood of a state-space fit that has no run table.
    columns:
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: year, description: '{{ doc("return_year") }}'}
      - {name: spawners, description: "The spawners counted. [fish]"}
      - {name: usual_spawners, description: "The median of the fitted broods. [fish]"}
      - {name: covariates, description: "Those of this year's brood, where the table has them."}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
  - name: int_goals__run_broods
    description: The brood table that a run table gives to least squares.
  - name: int_goals__suspect_tables
    description: Run tables and brood tables that may mix units or populations.
  - name: int_goals__brood_counts
    description: The broods of a state-space fit that has no run table, with their coefficients of variation.
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year]}}
    columns:
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: brood_year, description: '{{ doc("brood_year") }}'}
      - {name: spawners, description: "The brood's parents. [fish]"}
      - {name: recruits, description: "The brood's recruits, in the series' unit."}
      - {name: covariates, description: "The value of each covariate, in the study's order."}
      - {name: spawner_cv, description: "The coefficient of variation of the spawners: the study's, or that of the surveys if it is greater."}
      - {name: recruit_cv, description: "The coefficient of variation of the recruits; 0 where the series has none."}
  - name: int_goals__brood_ages
    description: The relative returns by age of a series that has no run table.
    data_tests:
      - unique_key: {arguments: {columns: [series, age]}}
    columns:
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: age, description: '{{ doc("age_in_run") }}'}
      - {name: share, description: "The weight of this age: as stated, or the unfished run of all broods. Only its ratio to the others counts."}
  - name: int_goals__posteriors
    description: >-
      One row per state-space fit, with the summary of its posterior and a list for each of its parts. Its other
      columns are as in spawner_recruit_fits.
    config: {meta: {columns_as_in: spawner_recruit_fits}}
    data_tests:
      - unique_key: {arguments: {columns: [series, model]}}
    columns:
      - {name: model, description: "state_space or random_walk."}
      - {name: reason, description: "Why there is no fit, or no S_MSY."}
      - {name: aged_years, description: "The years that have age counts; null for a brood table, or a run of one age."}
      - {name: draws, description: "The number of posterior draws; null if no fit could be made."}
      - {name: step, description: "The time between runs: 2 for a stock that runs only in odd or in even years. [years]"}
      - {name: alpha_prior_share, description: "The posterior variance of ln alpha over that of its prior; 0 where the prior has no standard deviation."}
      - {name: beta_prior_share, description: "The same of ln beta; 0 where the study states no prior median of S_max."}
      - {name: usual_u_msy, description: "U_MSY at the covariates' means. [fraction]"}
      - {name: share_past_bound, description: "The share of ln alpha's posterior that would lie below its bound, had it none. [probability]"}
      - {name: sigma_lower, description: '{{ doc("lower_limit") }}'}
      - {name: sigma_upper, description: '{{ doc("upper_limit") }}'}
      - {name: states, description: "Each year's observed and estimated spawners, and its brood's recruits and productivity."}
      - {name: curve, description: "Recruits and the fraction of maximum production at each escapement of a grid."}
      - {name: profiles, description: "The probabilities of yield, overfishing and recruitment at each escapement and fraction of the maximum."}
      - {name: effects, description: "Each covariate's effect on ln(R/S), with its standard deviation and interval."}
      - {name: loop_draws, description: "The draws that closed-loop projections start from; empty for a series that is not projected."}
  - name: int_goals__fit_cautions
    description: Why a state-space fit is doubtful or unusable.
  - name: int_goals__state_space_fits
    description: >-
      Each state-space fit, graded. An unusable one has only its diagnostics. Its other columns are as in
      spawner_recruit_fits.
    config: {meta: {columns_as_in: spawner_recruit_fits}}
    data_tests:
      - unique_key: {arguments: {columns: [series, model]}}
    columns:
      - {name: step, description: "The time between runs: 2 for a stock that runs only in odd or in even years. [years]"}
  - name: int_goals__loop_rules
    description: >-
      The control rules that each closed loop projects, with their stocks' measured errors. A column that bears the
      name of a study key holds that key. Its other columns are as in int_management__rules.
    config: {meta: {study_keys: [management], columns_as_in: int_management__rules}}
    data_tests:
      - unique_key: {arguments: {columns: [series, stock]}}
    columns:
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: place, description: "The rule's position in the closed loop's list of rules; 0 if it has no list."}
      - {name: forecast_bias, description: "The mean of ln(forecast / run) in the stock's past years."}
      - {name: forecast_error, description: "Its standard deviation."}
      - {name: outcome_bias, description: "The mean of the log of realized over planned instantaneous fishing mortality."}
      - {name: outcome_error, description: "Its standard deviation."}
  - name: int_goals__loop_settings
    description: >-
      Each closed loop's settings, with measured errors in place of those not given. A column that bears the name of a
      study key holds that key.
    config: {meta: {study_keys: [escapement_goal.production.closed_loop]}}
    data_tests:
      - unique_key: {arguments: {columns: [series]}}
    columns:
      - {name: study_file, description: '{{ doc("study_file") }}'}
      - {name: series, description: '{{ doc("production_series") }}'}
      - {name: seed, description: '{{ doc("seed") }}'}
      - {name: existing_goal, description: "The series' existing goal, or the two ends of its range. [fish]"}
      - {name: forecast_source, description: "Where the forecast error is from: given, managed stock or past escapements."}
      - {name: forecast_error, description: "The standard deviation of ln(forecast / run), from that source."}
      - {name: forecast_bias, description: "Its mean: as given, from that source, or 0."}
      - {name: outcome_error, description: "The standard deviation of the log of realized over planned instantaneous fishing mortality."}
      - {name: outcome_bias, description: "Its mean, where the error is measured."}
      - {name: unused_bias, description: "The measured mean error, where `forecast_error` is given without `forecast_bias`."}
      - {name: unused_outcome_bias, description: "A managed stock's mean outcome error, where `outcome_error` is given."}
      - {name: is_divided, description: "Whether both errors are parts of that of past escapements."}
      - {name: msst, description: "The minimum stock size threshold: as given, or that of the first rule. [fish]"}
      - {name: has_stated_covariates, description: "Whether the series has `covariate_at`."}
      - {name: has_simulated_errors, description: "Whether the stock of the first rule is simulated."}
