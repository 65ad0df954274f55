models:
  - name: int_surveys__carcass_expansion
    description: 'Equations 1 to 3 of the carcass survey report: from fresh clipped carcasses to all clipped fish.'
  - name: int_surveys__carcass_records
    description: Each carcass of each series with its age, and whether it is a stray.
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
      - {name: input_id, description: "The input that the record is from."}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: run_year, description: '{{ doc("return_year") }}'}
      - {name: recovery_date, description: "The day on which the carcass was found."}
      - {name: origin, description: "hatchery, natural or unknown: as stated, or else from the adipose fin or a tag."}
      - {name: sex, description: "female, male or unknown."}
      - {name: is_fresh, description: "Whether the carcass was fresh. All are, in a file with no column of condition."}
      - {name: is_not_fully_spawned, description: "Whether its spawn status is other than spawned; null if unknown."}
      - {name: fork_length, description: "Fork length. [mm]"}
      - {name: river_mile, description: "Where the carcass was found. [river miles]"}
      - {name: tag_code, description: "The code of its coded-wire tag."}
      - {name: brood_year, description: "The brood year that the record states."}
      - {name: known_brood, description: "That, or else the brood year of its tag code."}
      - {name: is_stray, description: "Whether its tag code is listed under `strays`, or is of a release outside the series' stock."}
      - {name: cutoff, description: "The greatest length of an age-2 fish of its sex and year. [mm]"}
      - {name: has_cutoffs, description: "Whether the study gives cutoffs for its year."}
      - {name: tag_age, description: "Run year less known_brood."}
      - {name: age_class, description: "The tag age of a hatchery fish; for others 2 or 3+, by length."}
  - name: int_surveys__carcasses
    description: >-
      Each tagged carcass of the surveys that have covariates. Rows pair off by id, and in order where ids repeat or
      lack.
    columns:
      - {name: survey, description: "The survey's name in the study file."}
      - {name: source_file, description: '{{ doc("source_file") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: history, description: "A code for each period: 0 unseen, 1 seen and released, 2 seen and chopped."}
      - {name: is_paired, description: "Whether the carcass has both a history and covariates."}
      - {name: sex, description: "The first letter of the sex, in capitals; null if unknown."}
      - {name: length, description: "The carcass's length, in the input's unit."}
  - name: int_surveys__estimates
    description: Escapement of each carcass survey by each method.
  - name: int_surveys__patterns
    description: Each distinct capture history of each survey. An untagged chop is a history of a single 2.
    data_tests:
      - unique_key: {arguments: {columns: [survey, history]}}
    columns:
      - {name: survey, description: "The survey's name in the study file."}
      - {name: history, description: "A code for each period: 0 unseen, 1 seen and released, 2 seen and chopped."}
      - {name: carcasses, description: "The carcasses that have this history. [fish]"}
  - name: int_surveys__scale_counts
    description: >-
      Read scales by year and age: those that sample the run, and those that test the reader.
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
      - {name: input_id, description: "The input that the scales are from."}
      - {name: run_year, description: '{{ doc("return_year") }}'}
      - {name: known_age, description: "The age that a tag gives; null if there is none."}
      - {name: read_age, description: "The age that the reader gave."}
      - {name: scales, description: "The number of scales. [scales]"}
      - {name: is_sample, description: "Whether the scales sample the run."}
      - {name: is_validation, description: "Whether they test the reader."}
      - {name: is_left_out, description: "Whether they would do either, but have an age that is not one of the series' ages."}
  - name: int_surveys__scale_estimates
    description: Age compositions and maturation rates of each series of scale reads.
    data_tests:
      - unique_key: {arguments: {columns: [series, method, run_year, age, brood_year]}}
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: method, description: "raw, or adjusted by the pooled or the annual validation matrix."}
      - {name: reason, description: "Why the estimate is null, or at its bound."}
      - {name: run_year, description: "The year of an age composition; null for a maturation rate."}
      - {name: age, description: "The age of a share; null for a maturation rate."}
      - {name: scales, description: "Scales in that year's sample, of all ages. [scales]"}
      - {name: brood_year, description: "The brood of a maturation rate; null for an age composition."}
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
      - {name: age_3_escapement, description: "The brood's return at age 3. [fish]"}
      - {name: age_4_escapement, description: "The brood's return at age 4. [fish]"}
      - {name: impact_rate, description: "The borrowed age-4 ocean impact rate. [fraction]"}
      - {name: share, description: "This age's share of the run. [fraction]"}
      - {name: share_lower, description: '{{ doc("lower_limit") }}'}
      - {name: share_upper, description: '{{ doc("upper_limit") }}'}
      - {name: maturation_rate, description: "The share of fish alive at the end of age 3 that matured. [fraction]"}
      - {name: maturation_rate_lower, description: '{{ doc("lower_limit") }}'}
      - {name: maturation_rate_upper, description: '{{ doc("upper_limit") }}'}
  - name: int_surveys__scale_settings
    description: >-
      The settings of each series of scale ages. A column that bears the name of a study key holds that key.
    config: {meta: {study_keys: [scale_ages]}}
    data_tests:
      - unique_key: {arguments: {columns: [series]}}
    columns:
      - {name: study_file, description: '{{ doc("study_file") }}'}
      - {name: series, description: '{{ doc("series") }}'}
      - {name: reads_id, description: "The input of `reads`."}
      - {name: validation_id, description: "The input of `validation`, or else that of `reads`."}
      - {name: samples_known_ages, description: "Whether `sample` is all."}
      - {name: stated_ages, description: "The key `ages`; null if not stated."}
      - {name: escapement_id, description: "The input of `escapement`."}
      - {name: has_impact_rate, description: "Whether the series has an `impact_rate`."}
      - {name: rate_stock, description: "The key `impact_rate.stock`."}
      - {name: rate_scenario, description: "The key `impact_rate.scenario`."}
      - {name: rate_series, description: "The key `impact_rate.outside_series`."}
      - {name: stated_rate, description: "The key `impact_rate.rate`. [fraction]"}
      - {name: has_calibrated_intervals, description: "Whether `intervals` is calibrated."}
      - {name: has_simulated_reads, description: "The key `simulated`."}
      - {name: seed, description: '{{ doc("seed") }}'}
      - {name: replicates, description: '{{ doc("replicates") }}'}
      - {name: ages, description: "The stated ages, or else all that were read, in rising order."}
      - {name: is_simulated, description: "Whether the reads or the borrowed impact rate are simulated."}
  - name: int_surveys__scale_yearly
    description: Each series' escapement by run year, and its borrowed age-4 impact rate by brood year.
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: quantity, description: "escapement or impact_rate."}
      - {name: year, description: "The run year of an escapement, or the brood year of an impact rate."}
      - {name: value, description: "Fish for an escapement, and a fraction for an impact rate."}
  - name: int_surveys__conditions
    description: Each survey condition by year, with the share of the run observed.
