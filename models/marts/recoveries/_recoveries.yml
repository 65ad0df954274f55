anchors:
  - &simulated {name: is_simulated, data_type: boolean, description: True if the row belongs to a simulated stock.}
  - &source_file {name: source_file, data_type: varchar, description: "The input file, as the study names it."}
  - &source_row {name: source_row, data_type: integer, description: "The row as a spreadsheet shows it, the header being a row."}
  - &brood_year {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}

models:
  - name: recovery_ledger
    description: One row for every input recovery row, and what became of it under its stock's baseline.
    config: {tags: [inputs]}
    data_tests:
      - unique_key: {arguments: {columns: [source_file, source_row]}, config: {severity: warn}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: area, to: "ref('dim_areas')", field: area}, config: {severity: warn}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}, config: {severity: warn}}
      - relationships: {arguments: {column_name: fishery_group, to: "ref('dim_fishery_groups')", field: fishery_group}, config: {severity: warn}}
      - relationships: {arguments: {column_name: program, to: "ref('programs')", field: program}, config: {severity: warn}}
    columns:
      - *source_file
      - *source_row
      - {name: reporting_agency, data_type: varchar, description: The agency that reported the recovery.}
      - {name: run_year, data_type: integer, description: "The catch year, or the year of the run."}
      - {name: recovery_id, data_type: varchar, description: "The agency's id, as the file has it."}
      - {name: tag_code, data_type: varchar, description: "The tag code, with lost zeros restored."}
      - {name: stock, data_type: varchar, description: "The stock that selects the tag code, if any."}
      - *brood_year
      - {name: disposition, data_type: varchar, description: "used, or why not."}
      - {name: fishery, data_type: integer, description: "RMIS fishery code, after any override."}
      - {name: fishery_role, data_type: varchar, description: "What the stock counts the fishery as: commercial, recreational, river_harvest, hatchery or spawning_ground."}
      - {name: year, data_type: integer, description: Calendar year of recovery.}
      - {name: month, data_type: integer, description: Calendar month of recovery.}
      - {name: age, data_type: integer, description: "The age that the stock's settings give the fish. For a row of no stock, the run year less the brood year."}
      - {name: area, data_type: varchar, description: "Management area of an ocean recovery; for a row of no stock, of any marine one."}
      - {name: area_source, data_type: varchar, description: "What gave the area: site, location_code or unknown."}
      - {name: expansion, data_type: double, description: "Tagged fish that this recovery expands to. [fish per tag]"}
      - {name: tagging_weight, data_type: double, description: Fish that each tagged fish expands to.}
      - {name: expanded_fish, data_type: double, description: "Expansion times tagging weight; the expansion alone for a row of no stock. [fish]"}
      - {name: size_limit, data_type: double, description: "The minimum total length in force; 0 is none. [inches]"}
      - {name: release_mortality, data_type: double, description: "The share of released fish that die. [fraction]"}
      - {name: proportion_legal, data_type: double, description: "The share of the cohort at or above the size limit. [fraction]"}
      - {name: repairs, data_type: varchar, description: "What was repaired: tag_code, override."}
      - {name: assumptions, data_type: varchar, description: "What was assumed: run_year, month, age, fishery_role, clip, expansion, size_limit, release_mortality, proportion_legal."}
      - {name: unreadable_values, data_type: varchar, description: "Cells that could not be read, in a row that no stock needs."}
      - {name: override_reason, data_type: varchar, description: The reason that an override gives.}
      - {name: duplicate_of_file, data_type: varchar, description: "For a duplicate, the file of the row that wins."}
      - {name: duplicate_of_row, data_type: integer, description: "For a duplicate, the row that wins."}
      - *simulated
      - {name: recovery_location_code, data_type: varchar, description: "RMIS's code of the place."}
      - {name: recovery_location_name, data_type: varchar, description: "Its name, from the location file or the recoveries."}
      - {name: latitude, data_type: double, description: "From the location file. Many codes share one point. [degrees north]"}
      - {name: longitude, data_type: double, description: "From the location file. [degrees east]"}
      - {name: fishery_group, data_type: varchar, description: "The group of a catch, from its fishery and location."}
      - {name: is_mark_selective, data_type: boolean, description: "Whether the fishery released unclipped fish."}
      - {name: recovery_date, data_type: date, description: "Null where RMIS has only the month or the year, which `month` and `year` give."}
      - {name: length, data_type: double, description: "Of the kind that length_code names. [mm]"}
      - {name: length_code, data_type: integer, description: "RMIS's code of the measurement; 0 is fork length."}
      - {name: sex, data_type: varchar, description: "F or M, as recorded."}
      - {name: recorded_mark, data_type: varchar, description: "RMIS's mark code. It begins with 5 for an adipose clip and 0 for none."}
      - {name: detection_method, data_type: varchar, description: "E for electronic sampling and V for visual."}
      - {name: adclip_selective_fishery, data_type: varchar, description: "S for a mark-selective fishery, M for a mixed one and N for neither."}
      - {name: tag_status, data_type: integer, description: "RMIS's code; 1 is a tag that was read."}
      - {name: sample_type, data_type: integer, description: "RMIS's code of how the fish was sampled."}
      - {name: species, data_type: varchar, description: "RMIS's species code, as the sampler recorded it."}
      - {name: catch_sample_id, data_type: varchar, description: "The agency's id of the sampling stratum."}
      - {name: program, data_type: varchar, description: "The program of the tag code, if the study has one."}
      - {name: estimated_number, data_type: double, description: "The expansion as the agency reported it, before any override, default or bound. [fish per tag]"}

  - name: data_quality
    description: The ledger tallied by stock and brood. Each topic is a separate view of the same rows, so add up only within one.
    config: {tags: [inputs]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, brood_year, topic, item]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
    columns:
      - {name: stock, data_type: varchar, description: The stock; null for rows of none.}
      - *brood_year
      - {name: topic, data_type: varchar, description: "disposition, repair, assumption, area, excluded_fishery or catch."}
      - {name: item, data_type: varchar, description: "Which disposition, repair, assumption, source of area, fishery or part of the catch."}
      - {name: recoveries, data_type: bigint, description: "Rows of the ledger. [tags]"}
      - {name: expanded_fish, data_type: double, description: "The fish they expand to; rows with no expansion add nothing. [fish]"}
      - {name: share, data_type: double, description: "Share of the brood's expanded fish; under the topic catch, of its expanded catch. Null for rows with no expansion. [fraction]"}
      - *simulated
      - {name: row_share, data_type: double, description: "Share of the brood's rows; under the topic catch, of its rows of catch. [fraction]"}

  - name: release_groups
    description: One row per release group in the inputs, with its stock and its recoveries.
    config: {tags: [inputs]}
    data_tests:
      - unique_key: {arguments: {columns: [tag_code]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: program, to: "ref('programs')", field: program}, config: {severity: warn}}
    columns:
      - {name: tag_code, data_type: varchar, description: "The tag code, or the release id of an untagged group."}
      - {name: stock, data_type: varchar, description: "The stock whose baseline selects the group, if any."}
      - {name: species, data_type: varchar, description: RMIS species code; 1 is Chinook.}
      - {name: run, data_type: varchar, description: "RMIS run code: 1 spring, 2 summer, 3 fall, 4 winter, 7 late fall."}
      - *brood_year
      - {name: hatchery_location_code, data_type: varchar, description: '{{ doc("hatchery_location_code") }}'}
      - {name: hatchery_location_name, data_type: varchar, description: "Its name, from the release or the location file."}
      - {name: stock_location_code, data_type: varchar, description: RMIS code of the stock of origin.}
      - {name: stock_location_name, data_type: varchar, description: "Its name, from the release or the location file."}
      - {name: tagged_and_clipped, data_type: double, description: "Fish released with a tag and an adipose clip. [fish]"}
      - {name: all_fish, data_type: double, description: "Fish released, tagged or not. [fish]"}
      - {name: recoveries, data_type: integer, description: "Recoveries of tag status 1 in the inputs, duplicates aside. [tags]"}
      - *source_file
      - *source_row
      - *simulated
      - {name: first_release_date, data_type: date, description: "Null where RMIS has only the month or the year."}
      - {name: last_release_date, data_type: date, description: "Likewise."}
      - {name: release_year, data_type: integer, description: "That of the last release date, or else of the first."}
      - {name: release_month, data_type: integer, description: "Its month."}
      - {name: release_stage, data_type: varchar, description: "RMIS's code of the life stage."}
      - {name: stage, data_type: varchar, description: "subyearling, autumn or yearling, from the release date."}
      - {name: avg_weight, data_type: double, description: "The mean weight of a fish at release, in grams."}
      - {name: release_location_code, data_type: varchar, description: RMIS code of the release site.}
      - {name: release_location_name, data_type: varchar, description: "Its name, from the release or the location file."}
      - {name: release_basin, data_type: varchar, description: Its RMIS basin.}
      - {name: release_region, data_type: varchar, description: Its RMIS region.}
      - {name: cwt_1st_mark, data_type: varchar, description: "The mark code of the tagged fish. It begins with 5 for an adipose clip and 0 for none."}
      - {name: cwt_2nd_mark, data_type: varchar, description: That of any others.}
      - {name: mark, data_type: varchar, description: "clipped or unclipped, as most of its tagged fish are; or untagged."}
      - {name: tagged, data_type: double, description: "Fish released with a tag, clipped or not. [fish]"}
      - {name: untagged_and_clipped, data_type: double, description: "Fish released with a clip and no tag. [fish]"}
      - {name: untagged_and_unclipped, data_type: double, description: "Fish released with neither. [fish]"}
      - {name: related_group_type, data_type: varchar, description: "D for a double-index group, and O for another."}
      - {name: related_group_id, data_type: varchar, description: The id that the related releases share.}
      - {name: rearing_type, data_type: varchar, description: "H hatchery, W wild, M mixed or U unknown."}
      - {name: study_integrity, data_type: varchar, description: "N normal, W a serious problem or D destroyed."}
      - {name: is_tag_reused, data_type: boolean, description: Whether the tag code was used before.}
      - {name: program, data_type: varchar, description: "The program of the tag code, if the study has one."}
