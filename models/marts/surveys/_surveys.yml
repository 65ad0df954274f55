anchors:
  - &survey {name: survey, data_type: varchar, description: The survey's name in the study file.}
  - &estimator {name: method, data_type: varchar, description: "cjs (Cormack-Jolly-Seber), jolly_seber or schaefer."}
  - &series {name: series, data_type: varchar, description: '{{ doc("series") }}'}
  - &run_year {name: run_year, data_type: integer, description: The year of the run.}
  - &brood_year {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}
  - &tag_code {name: tag_code, data_type: varchar, description: The coded-wire tag's code.}
  - &stray {name: is_stray, data_type: boolean, description: Whether the study lists the code among its strays.}
  - &origin {name: origin, data_type: varchar, description: "hatchery, natural or unknown."}
  - &carcasses {name: carcasses, data_type: integer, description: "Fresh carcasses, strays aside. [fish]"}
  - &share {name: share, data_type: double, description: "Share of that year and origin. [fraction]"}
  - &cumulative {name: cumulative_share, data_type: double, description: "Share up to and including this row. [fraction]"}
  - &adjustment {name: method, data_type: varchar, description: "raw, or adjusted by the pooled or the annual validation matrix."}
  - &reason {name: reason, data_type: varchar, description: Why the estimate is null.}
  - &simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
  - &lower {data_type: double, description: '{{ doc("lower_limit_of_bootstrap") }}'}
  - &upper {data_type: double, description: '{{ doc("upper_limit_of_bootstrap") }}'}

models:
  - name: carcass_escapement
    description: Escapement from carcass mark-recapture, one row per survey and method.
    config: {tags: [carcass_surveys], meta: {sheet: 100}}
    data_tests:
      - unique_key: {arguments: {columns: [survey, method]}}
    columns:
      - *survey
      - *estimator
      - {name: escapement, data_type: double, description: "Carcasses that entered the surveyed reach. [fish]"}
      - {name: escapement_lower, <<: *lower}
      - {name: escapement_upper, <<: *upper}
      - {name: carcasses, data_type: integer, description: "Different carcasses handled. [fish]"}
      - {name: tagged, data_type: integer, description: "Those tagged and released. [fish]"}
      - {name: recaptures, data_type: integer, description: Sightings of a carcass after its first.}
      - {name: capture_probability, data_type: double, description: "The probability of seeing a carcass that is there; cjs only. [probability]"}
      - {name: survival, data_type: double, description: "The probability that a carcass stays for a period of length 1; cjs only. [probability]"}
      - {name: negative_log_likelihood, data_type: double, description: Of the fit; cjs only.}
      - *reason
      - *simulated

  - name: carcass_periods
    description: The steps of the cjs and jolly_seber estimates, one row per survey, method and period.
    config: {tags: [carcass_surveys]}
    data_tests:
      - unique_key: {arguments: {columns: [survey, method, period]}}
    columns:
      - *survey
      - *estimator
      - {name: period, data_type: integer, description: "The survey period, from 1."}
      - {name: handled, data_type: integer, description: "Carcasses seen, tagged or not. [fish]"}
      - {name: released, data_type: integer, description: "Those put back with a tag. [fish]"}
      - {name: recaptured, data_type: integer, description: "Those that had a tag already. [fish]"}
      - {name: abundance, data_type: double, description: "Carcasses present. [fish]"}
      - {name: survival, data_type: double, description: The estimated share that stays until the next period. Jolly-Seber's can exceed 1.}
      - {name: entries, data_type: double, description: "New carcasses present at the next period. Sampling error can make it negative. [fish]"}
      - *simulated

  - name: hatchery_origin_escapement
    description: Hatchery-origin escapement by the carcass survey report's equations, one row per run year.
    config: {tags: [hatchery_origin], meta: {sheet: 110}}
    data_tests:
      - unique_key: {arguments: {columns: [run_year]}}
    columns:
      - *run_year
      - {name: survey_total, data_type: double, description: "Escapement to the river, of every origin. [fish]"}
      - {name: carcasses, data_type: double, description: "Carcasses seen. [fish]"}
      - {name: nonfresh_hatchery_carcasses, data_type: double, description: "Equation 1: clipped carcasses among the non-fresh. [fish]"}
      - {name: clipped_in_river, data_type: double, description: "Equation 2: clipped fish in the river, seen or not. [fish]"}
      - {name: clipped_fish, data_type: double, description: "Equation 3: those and the clipped broodstock. [fish]"}
      - {name: all_hatchery_fish, data_type: double, description: "Equation 6: those and the hatchery fish that missed their clip. [fish]"}
      - {name: stray_fish, data_type: double, description: "Those of them that are strays. [fish]"}
      - {name: hatchery_origin_fish, data_type: double, description: "Equation 7: the run's own hatchery-origin fish. [fish]"}
      - {name: run_size, data_type: double, description: "The whole run as the study gives it, or else the survey total and hatchery-origin broodstock. [fish]"}
      - {name: hatchery_origin_share, data_type: double, description: "Hatchery-origin fish over the run size. [fraction]"}
      - *simulated
      - {name: observed_share, data_type: double, description: "Carcasses over the run size. [fraction]"}

  - name: hatchery_origin_by_tag
    description: Hatchery-origin escapement by run year and tag code.
    config: {tags: [hatchery_origin]}
    data_tests:
      - unique_key: {arguments: {columns: [run_year, tag_code]}}
    columns:
      - *run_year
      - *tag_code
      - *stray
      - {name: survey_tags, data_type: integer, description: "Tags recovered from carcasses. [tags]"}
      - {name: broodstock_tags, data_type: integer, description: "Tags recovered from broodstock. [tags]"}
      - {name: clipped_fish, data_type: double, description: "Equation 4: this code's share of the clipped fish. [fish]"}
      - {name: clip_rate, data_type: double, description: "Juveniles with a clip, in the retention check. [fraction]"}
      - {name: hatchery_origin_fish, data_type: double, description: "Equation 5: clipped fish over the clip rate. [fish]"}
      - {name: tag_retention, data_type: double, description: "Clipped juveniles with a tag, in the retention check. [fraction]"}
      - *simulated

  - name: carcass_tag_expansions
    description: One row per tag recovered from a carcass, in the form that a stock's replace_recoveries reads.
    config: {tags: [hatchery_origin]}
    data_tests:
      - unique_key: {arguments: {columns: [tag_code, run_year, tag_number]}}
    columns:
      - *tag_code
      - {name: tag_number, data_type: integer, description: Counts the tags of one code and year.}
      - *run_year
      - {name: recovery_date, data_type: varchar, description: "The run year, as a partial RMIS date."}
      - {name: fishery, data_type: integer, description: "54, RMIS's code for spawning grounds."}
      - {name: estimated_number, data_type: double, description: "Tagged and clipped fish in the river that this tag expands to. [fish per tag]"}
      - {name: hatchery_fish_per_tag, data_type: double, description: "The code's hatchery-origin fish, untagged ones too, over its tags. [fish per tag]"}
      - *stray
      - *simulated

  - name: carcass_summary
    description: Sex ratio, pre-spawn mortality and peak of spawning, from fresh carcasses, by run year and origin.
    config: {tags: [carcass_records]}
    data_tests:
      - unique_key: {arguments: {columns: [series, run_year, origin]}}
    columns:
      - *series
      - *run_year
      - *origin
      - *carcasses
      - {name: females, data_type: integer, description: "Females. [fish]"}
      - {name: males, data_type: integer, description: "Males. [fish]"}
      - {name: females_per_male, data_type: double, description: Females over males.}
      - {name: females_examined, data_type: integer, description: "Females whose spawn status is known. [fish]"}
      - {name: not_fully_spawned, data_type: integer, description: "Those unspawned or partially spawned. [fish]"}
      - {name: prespawn_mortality_rate, data_type: double, description: "Their share of the females examined. [fraction]"}
      - {name: peak_date, data_type: date, description: The first of the days with the most females.}
      - *simulated

  - name: carcass_ages
    description: Age composition and length at age of fresh carcasses, by tag for hatchery origin and otherwise by length.
    config: {tags: [carcass_records]}
    data_tests:
      - unique_key: {arguments: {columns: [series, run_year, origin, sex, age_class]}}
    columns:
      - *series
      - *run_year
      - *origin
      - {name: sex, data_type: varchar, description: "female, male, unknown, or all for them together."}
      - {name: age_class, data_type: varchar, description: "The age from the tag; from length, 2 or 3+."}
      - *carcasses
      - {name: share, data_type: double, description: "Share of the aged carcasses of that year, origin and sex. [fraction]"}
      - {name: mean_length, data_type: double, description: "Mean fork length. [mm]"}
      - {name: min_length, data_type: double, description: "Shortest fork length. [mm]"}
      - {name: max_length, data_type: double, description: "Longest fork length. [mm]"}
      - *simulated

  - name: carcass_timing
    description: Fresh female carcasses by day.
    config: {tags: [carcass_records]}
    data_tests:
      - unique_key: {arguments: {columns: [series, run_year, origin, recovery_date]}}
    columns: [*series, *run_year, *origin, {name: recovery_date, data_type: date, description: The day of recovery.},
      *carcasses, *share, *cumulative, *simulated]

  - name: carcass_river_miles
    description: Fresh female carcasses by river mile.
    config: {tags: [carcass_records]}
    data_tests:
      - unique_key: {arguments: {columns: [series, run_year, origin, river_mile]}}
    columns: [*series, *run_year, *origin, {name: river_mile, data_type: double, description: "The whole mile at or below the place of recovery. [miles]"},
      *carcasses, *share, *cumulative, *simulated]

  - name: carcass_return_rates
    description: Tags recovered in the carcass records, fresh or not and unexpanded, over tagged and clipped fish released, by brood.
    config: {tags: [carcass_records]}
    data_tests:
      - unique_key: {arguments: {columns: [series, stock, brood_year]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
    columns:
      - *series
      - {name: stock, data_type: varchar, description: The stock whose releases are counted.}
      - *brood_year
      - {name: tag_codes_released, data_type: integer, description: Release groups.}
      - {name: tag_codes_returned, data_type: integer, description: Those with at least one recovery.}
      - {name: released, data_type: double, description: "Tagged and clipped fish released. [fish]"}
      - {name: tags, data_type: integer, description: "Tags recovered. [tags]"}
      - {name: return_rate, data_type: double, description: "Tags over fish released. [fraction]"}
      - {name: is_final, data_type: boolean, description: Whether the records cover the returns at ages 2 to 4.}
      - *simulated

  - name: scale_validation
    description: How scales of known age were read. Rows with no run year pool all years.
    config: {tags: [scale_ages]}
    data_tests:
      - unique_key: {arguments: {columns: [series, run_year, known_age, read_age]}}
    columns:
      - *series
      - *run_year
      - {name: known_age, data_type: integer, description: The true age.}
      - {name: read_age, data_type: integer, description: The age read from the scale.}
      - {name: scales, data_type: integer, description: Scales.}
      - {name: probability, data_type: double, description: "The share of that true age that was read so. [probability]"}
      - *simulated

  - name: scale_compositions
    description: Age composition and escapement at age from scales, one row per series, method, run year and age.
    config: {tags: [scale_ages]}
    data_tests:
      - unique_key: {arguments: {columns: [series, method, run_year, age]}}
    columns:
      - *series
      - *adjustment
      - *run_year
      - {name: age, data_type: integer, description: Age at return.}
      - {name: scales, data_type: integer, description: "Scales in that year's sample, of all ages."}
      - {name: share, data_type: double, description: "This age's share of the run. [fraction]"}
      - {name: share_lower, <<: *lower}
      - {name: share_upper, <<: *upper}
      - {name: escapement, data_type: double, description: "The share times that year's escapement, where there is one. [fish]"}
      - {name: escapement_lower, <<: *lower}
      - {name: escapement_upper, <<: *upper}
      - {name: reason, data_type: varchar, description: "Why the share is null, or at its bound of 0."}
      - *simulated

  - name: scale_maturation
    description: Age-3 maturation from scale ages and a borrowed age-4 impact rate, one row per series, method and brood.
    config: {tags: [scale_ages], meta: {sheet: 120}}
    data_tests:
      - unique_key: {arguments: {columns: [series, method, brood_year]}}
    columns:
      - *series
      - *adjustment
      - *brood_year
      - {name: age_3_escapement, data_type: double, description: "The brood's return at age 3. [fish]"}
      - {name: age_4_escapement, data_type: double, description: "The brood's return at age 4. [fish]"}
      - {name: impact_rate, data_type: double, description: "The borrowed age-4 ocean impact rate. [fraction]", config: {meta: {beyond_bounds: warning}}}
      - {name: maturation_rate, data_type: double, description: "The share of fish alive at the end of age 3 that matured. [fraction]"}
      - {name: maturation_rate_lower, <<: *lower}
      - {name: maturation_rate_upper, <<: *upper}
      - *reason
      - *simulated
      - {name: quality, data_type: varchar, description: "That of the brood and age that the impact rate is borrowed from; sound for a rate from elsewhere."}

  - name: carcass_models
    description: "Cormack-Jolly-Seber escapement with sex or length as covariates, one row per survey that has them and model."
    config: {tags: [carcass_surveys]}
    data_tests:
      - unique_key: {arguments: {columns: [survey, capture, survival]}}
    columns:
      - *survey
      - {name: capture, data_type: varchar, description: "What the probability of capture depends on: constant, sex or length."}
      - {name: survival, data_type: varchar, description: "The same for the probability that a carcass stays."}
      - {name: escapement, data_type: double, description: "Carcasses that entered the surveyed reach. [fish]"}
      - {name: escapement_lower, <<: *lower}
      - {name: escapement_upper, <<: *upper}
      - {name: capture_effect, data_type: double, description: "The change in the logit per standard deviation of the covariate; for sex, towards female."}
      - {name: survival_effect, data_type: double, description: "The same for survival."}
      - {name: negative_log_likelihood, data_type: double, description: "Of the fit."}
      - {name: aicc, data_type: double, description: "Akaike's criterion for small samples. Lower is better."}
      - {name: aicc_weight, data_type: double, description: "The model's share of the support. [fraction]"}
      - {name: is_best, data_type: boolean, description: "Whether it has the survey's lowest AICc."}
      - *reason
      - *simulated

  - name: scale_error_effects
    description: "What reading error does to age-3 maturation rates, from simulated samples as large as the real ones. One row per series, brood and method."
    config: {tags: [scale_ages]}
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year, method, true_rate]}}
    columns:
      - *series
      - *brood_year
      - {name: method, data_type: varchar, description: "raw, pooled or annual; or no_error, for scales that are all read right."}
      - {name: true_rate, data_type: double, description: "The pooled estimate, which the simulation takes as true. [fraction]"}
      - {name: mean_rate, data_type: double, description: "The mean of the simulated estimates. [fraction]"}
      - {name: bias, data_type: double, description: "That mean less the true rate. [fraction]", config: {meta: {bounds: [-1, null]}}}
      - {name: rmse, data_type: double, description: "The root mean square error. [fraction]"}
      - {name: trials, data_type: integer, description: "The simulated samples that gave a rate."}
      - *simulated

  - name: carcass_lengths
    description: "Length frequencies, one row per series, run year, origin, sex and 20 mm."
    config: {tags: [carcass_records]}
    data_tests:
      - unique_key: {arguments: {columns: [series, run_year, origin, sex, length_from]}}
    columns:
      - *series
      - *run_year
      - *origin
      - {name: sex, data_type: varchar, description: "female or male."}
      - {name: length_from, data_type: integer, description: "The lower limit of the class of fork length. [mm]"}
      - *carcasses
      - {name: share, data_type: double, description: "Share of that year, origin and sex. [fraction]"}
      - *simulated

  - name: carcass_age_cutoffs
    description: "The fork length that parts age 2 from older fish, one row per series, run year and sex. Nothing uses the suggestion until it is copied into age_2_max_length."
    config: {tags: [carcass_records]}
    data_tests:
      - unique_key: {arguments: {columns: [series, run_year, sex]}}
    columns:
      - *series
      - *run_year
      - {name: sex, data_type: varchar, description: "female or male."}
      - *carcasses
      - {name: suggested_cutoff, data_type: double, description: "Where two normal groups of lengths cross; null if the lengths do not show two groups. [mm]"}
      - {name: stated_cutoff, data_type: double, description: "The study's age_2_max_length. [mm]"}
      - *simulated

  - name: carcass_means
    description: "Fresh carcasses of all years together, one row per series and origin."
    config: {tags: [carcass_records]}
    data_tests:
      - unique_key: {arguments: {columns: [series, origin]}}
    columns:
      - *series
      - *origin
      - {name: first_year, data_type: integer, description: "The first run year."}
      - {name: last_year, data_type: integer, description: "The last."}
      - {name: years, data_type: integer, description: "The years that have carcasses."}
      - {name: carcasses_per_year, data_type: double, description: "Their mean. [fish]"}
      - {name: females_per_male, data_type: double, description: "All females over all males. [ratio]"}
      - {name: prespawn_mortality_rate, data_type: double, description: "Females not fully spawned, over all that were examined. [fraction]"}
      - {name: age_2_share, data_type: double, description: "The mean of the yearly shares. [fraction]"}
      - *simulated

  - name: carcass_returns
    description: "Tagged carcasses, fresh or not, one row per series, brood and age."
    config: {tags: [carcass_records]}
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year, age]}}
    columns:
      - *series
      - *brood_year
      - {name: age, data_type: integer, description: '{{ doc("age_in_run") }}'}
      - {name: tags, data_type: integer, description: "Carcasses with a tag of that brood, strays aside. [tags]"}
      - *simulated

  - name: survey_conditions
    description: The share of the run that a carcass survey observed, against each condition such as Secchi depth, with their linear regression.
    config: {tags: [survey_conditions]}
    data_tests:
      - unique_key: {arguments: {columns: [series, condition, run_year]}}
    columns:
      - {name: series, data_type: varchar, description: "Its name in the study file."}
      - {name: condition, data_type: varchar, description: "The condition's column in the file."}
      - {name: run_year, data_type: integer, description: '{{ doc("return_year") }}'}
      - {name: value, data_type: double, description: "The condition's value, in the file's unit."}
      - {name: observed_share, data_type: double, description: "Carcasses observed over the run size. [fraction]"}
      - {name: fitted_share, data_type: double, description: "The share that the regression predicts; null with under three years."}
      - {name: slope, data_type: double, description: "Change in the share per unit of the condition."}
      - {name: slope_lower, data_type: double, description: '{{ doc("lower_limit") }}'}
      - {name: slope_upper, data_type: double, description: '{{ doc("upper_limit") }}'}
      - {name: r_squared, data_type: double, description: "Coefficient of determination of the regression."}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
