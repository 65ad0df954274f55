anchors:
  - &refresh_id {name: refresh_id, data_type: integer, description: The refresh's number.}
  - &source_table {name: source_table, data_type: varchar, description: The table that the estimate is from.}
  - &section {name: section, data_type: varchar, description: The section of the study file.}
  - &name {name: name, data_type: varchar, description: "The stock, series, survey, season or choice."}
  - &scenario {name: scenario, data_type: varchar, description: "The scenario, where there are any."}
  - &year {name: year, data_type: integer, description: "The brood year, or for hindcasts and surveys the year."}
  - &age {name: age, data_type: integer, description: "The age, where the estimate has one."}
  - &detail {name: detail, data_type: varchar, description: "What else tells the estimate apart, such as its method."}
  - &measure {name: measure, data_type: varchar, description: The estimate's column.}
  - &simulated {name: is_simulated, data_type: boolean, description: True if the estimate is based on simulated data.}

models:
  - name: refresh_runs
    description: One row per refresh, with what it was made from.
    config: {tags: [every_study], meta: {sheet: 130}}
    data_tests:
      - unique_key: {arguments: {columns: [refresh_id]}}
    columns:
      - {name: refresh_id, data_type: integer, description: "The refresh's number, from 1."}
      - {name: refreshed_at, data_type: timestamp, description: "When it began, in UTC."}
      - {name: version, data_type: varchar, description: The version of salmon-warehouse.}
      - {name: study_name, data_type: varchar, description: The study's name.}
      - {name: seed, data_type: bigint, description: The seed of all resampling.}
      - {name: replicates, data_type: integer, description: Bootstrap replicates.}
      - {name: study_hash, data_type: varchar, description: SHA-256 of the study file.}
      - {name: input_hashes, data_type: varchar, description: A JSON object of each input file's SHA-256.}

  - name: warehouse_format
    description: The version of this file's format. A release does not replace a file of a later format than its own.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [format_version]}}
    columns:
      - {name: format_version, data_type: integer, description: The format's number.}

  - name: estimate_history
    description: The headline estimates of every refresh. A null estimate has no row.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [refresh_id, source_table, name, scenario, year, age, detail, measure]}, config: {severity: warn}}
    columns:
      - *refresh_id
      - *source_table
      - *name
      - *scenario
      - *year
      - *age
      - *detail
      - *measure
      - {name: value, data_type: double, description: "The estimate, in its column's unit."}
      - {name: value_lower, data_type: double, description: "Lower limit of its interval, if it has one."}
      - {name: value_upper, data_type: double, description: "Upper limit of its interval, if it has one."}
      - *simulated
      - {name: quality, data_type: varchar, description: "sound or doubtful, for an estimate that is based on tags. Null in refreshes by version 0.1.0."}

  - name: setting_history
    description: The settings of every refresh, defaults included, with the hashes of the files that each reads.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [refresh_id, section, name, scenario, setting]}, config: {severity: warn}}
    columns:
      - *refresh_id
      - *section
      - {name: name, data_type: varchar, description: "The stock, series or survey; empty in a section that has one thing."}
      - *scenario
      - {name: setting, data_type: varchar, description: "The key, or the word file and a file's name."}
      - {name: value, data_type: varchar, description: "The value as JSON, or the file's SHA-256."}

  - name: revisions
    description: Each headline estimate that a refresh moved, added or dropped, with what changed behind it.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [refresh_id, source_table, name, scenario, year, age, detail, measure]}, config: {severity: warn}}
    columns:
      - *refresh_id
      - *source_table
      - *name
      - *scenario
      - *year
      - *age
      - *detail
      - *measure
      - {name: previous_value, data_type: double, description: The estimate in the refresh before; null if it is new.}
      - {name: value, data_type: double, description: The estimate in this refresh; null if it is gone.}
      - {name: change, data_type: double, description: Value less previous value.}
      - {name: cause, data_type: varchar, description: "The changes that affect it, in short. revision_causes has each."}
      - *simulated
      - *section

  - name: revision_causes
    description: Each input row, file and setting that a refresh found changed, for the things that the refresh before had too.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [refresh_id, section, name, scenario, brood_year, kind, source_file, source_row, description]}, config: {severity: warn}}
    columns:
      - *refresh_id
      - *section
      - {name: name, data_type: varchar, description: "The stock, program, series or survey that it affects."}
      - {name: scenario, data_type: varchar, description: The scenario that it affects; null for all.}
      - {name: brood_year, data_type: integer, description: The brood that it affects; null for all.}
      - {name: kind, data_type: varchar, description: "recovery or release, and added, removed or changed; or setting, file or version."}
      - {name: source_file, data_type: varchar, description: "The row's file; for a removed row, as it was."}
      - {name: source_row, data_type: integer, description: The row in that file.}
      - {name: description, data_type: varchar, description: "What it is, and how it differs."}
      - {name: detail, data_type: varchar, description: "The columns of a changed row that differ. For one that came or went: new run year; with its release; or moved, to or from another stock, program or brood."}
      - {name: reporting_agency, data_type: varchar, description: The agency of a recovery.}
      - {name: run_year, data_type: integer, description: Its run year.}
      - {name: fishery, data_type: integer, description: Its RMIS fishery code.}
      - {name: previous_expansion, data_type: double, description: "The expansion that its agency reported at the refresh before. [fish per tag]"}
      - {name: expansion, data_type: double, description: "That which it reports now. [fish per tag]"}
