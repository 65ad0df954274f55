models:
  - name: input_files
    description: One row a table read in this refresh.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [file_number]}}
    columns:
      - {name: input_kind, data_type: varchar, description: What the study uses the file as.}
      - {name: source_file, data_type: varchar, description: "The file as the study names it, with its place in an archive or workbook."}
      - {name: header_row, data_type: integer, description: The row of the column headings.}
      - {name: data_rows, data_type: integer, description: Rows of data below it.}
      - {name: note_rows, data_type: integer, description: "Rows of notes, totals or repeated headings below it."}
      - {name: sha256, data_type: varchar, description: SHA-256 of the file.}
      - {name: rows_left_out, data_type: integer, description: "Rows that `where` excludes. They are not among the rows of data."}
      - {name: file_number, data_type: integer, description: "The order in which it was read. A file that the study names with different options is read once for each."}
      - {name: latest_submission, data_type: date, description: "For a file of recoveries, the latest date on which an agency submitted one of them to RMIS."}

  - name: warnings
    description: What an analyst should look at before trusting the results. None of it stopped the refresh.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [code, source_file, source_row, message]}}
    columns:
      - {name: code, data_type: varchar, description: The kind of warning.}
      - {name: source_file, data_type: varchar, description: The input or study file that it is about.}
      - {name: source_row, data_type: integer, description: "The row, or the first of several."}
      - {name: message, data_type: varchar, description: "What was found, and what to do."}
      - {name: occurrences, data_type: integer, description: "The rows or places of this file that have this cause."}
      - {name: finding, data_type: varchar, description: '{{ doc("finding") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}

  - name: fish_accounts
    description: "Identities that every refresh must satisfy, one row per identity, series, stock or site, and year. A difference stops the refresh."
    config: {tags: [stocks, programs]}
    data_tests:
      - unique_key: {arguments: {columns: [account, name, detail, year]}}
    columns:
      - {name: account, data_type: varchar, description: "The identity: count_is_natural_plus_hatchery, hatchery_fish_match_tags, recruits_less_fishing_are_spawners, closed_year_has_no_impacts, stock_and_programs_have_same_fish or every_tag_at_site_is_accounted_for. The last counts tags."}
      - {name: name, data_type: varchar, description: "The natural-origin series, the stock, or the location codes of a site."}
      - {name: detail, data_type: varchar, description: "The site, sex or scenario."}
      - {name: year, data_type: integer, description: "The run year, or for recruits and programs the brood year."}
      - {name: expected_fish, data_type: double, description: "What the inputs require. [fish]"}
      - {name: accounted_fish, data_type: double, description: "What the estimates add up to. [fish]"}
      - {name: differences, data_type: varchar, description: "The tagged fish that the programs have beyond those of the stock, or the tags at a site that are not of hatchery fish, by reason. They are included in accounted_fish."}

  - name: table_catalog
    description: One row per published table. A table with no rows belongs to a section that the study lacks, or has nothing to report.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [table_name]}}
    columns:
      - {name: table_name, data_type: varchar, description: "The table, with its schema if that is `custom`."}
      - {name: subject, data_type: varchar, description: What it is about.}
      - {name: description, data_type: varchar, description: What it holds.}
      - {name: key_columns, data_type: varchar, description: The columns that tell its rows apart.}
      - {name: row_count, data_type: bigint, description: Its rows.}
