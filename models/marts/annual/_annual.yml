anchors:
  - &stock {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
  - &scenario {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
  - &brood_year {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}
  - &age {name: age, data_type: integer, description: '{{ doc("age") }}'}
  - &status {name: status, data_type: varchar, description: '{{ doc("brood_status") }}'}
  - &quality {name: quality, data_type: varchar, description: '{{ doc("brood_quality") }}'}
  - &tags {name: tags, data_type: integer, description: '{{ doc("tags") }}'}
  - &simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
  - &lower {data_type: double, description: '{{ doc("lower_limit_from_tags") }}'}
  - &upper {data_type: double, description: '{{ doc("upper_limit_from_tags") }}'}
  - &group {name: fishery_group, data_type: varchar, description: One of dim_fishery_groups.}
  - &region {name: region, data_type: varchar, description: The group's region.}
  - &run_year {name: year, data_type: integer, description: "Brood year plus age: the year of the run that ends the fishing year."}
  - &year_quality {name: quality, data_type: varchar, description: "sound, doubtful or unusable. calendar_year_rates has the reason."}
  - &nonlanded {name: counts_nonlanded_deaths, data_type: boolean, description: '{{ doc("counts_nonlanded_deaths") }}'}

models:
  - name: fishery_mortalities
    description: "Fishing mortality, one row per stock, scenario, brood, age, fishery group and timing, for the broods and ages that have rates."
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year, age, year, fishery_group, is_terminal]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: fishery_group, to: "ref('dim_fishery_groups')", field: fishery_group}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *brood_year
      - *age
      - *run_year
      - *group
      - *region
      - {name: is_terminal, data_type: boolean, description: "Whether these were maturing fish, each of which counts as one spawner."}
      - *status
      - *tags
      - {name: landed, data_type: double, description: "Fish landed. [fish]"}
      - {name: deaths, data_type: double, description: "Those, and the fish that died after release or on the gear. [fish]"}
      - {name: adult_equivalents, data_type: double, description: "The spawners lost to that mortality. [fish]"}
      - {name: unclipped_adult_equivalents, data_type: double, description: "The same for an equal cohort of unclipped fish. [fish]"}
      - *simulated
      - *quality
      - {name: unclipped_quality, data_type: varchar, description: '{{ doc("unclipped_quality") }}'}

  - name: calendar_year_rates
    description: "The share of a year's potential spawners that fishing took, one row per stock, scenario, year and mark."
    config: {tags: [stocks], meta: {sheet: 22}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, year, mark]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *run_year
      - {name: mark, data_type: varchar, description: "clipped, or unclipped: an equal cohort that mark-selective fisheries release."}
      - {name: exploitation_rate, data_type: double, description: "Mortality in adult equivalents, divided by the sum of that mortality and the spawners. [fraction]"}
      - {name: exploitation_rate_lower, <<: *lower}
      - {name: exploitation_rate_upper, <<: *upper}
      - {name: ages, data_type: integer, description: "The ages, and so the broods, that have rates in the year."}
      - *tags
      - {name: is_projected, data_type: boolean, description: "Whether any of those broods is unfinished."}
      - *nonlanded
      - *simulated
      - *year_quality
      - {name: reason, data_type: varchar, description: "Why the year is not sound."}
      - {name: doubtful_share, data_type: double, description: "The share of the year's fish that come from doubtful broods. [fraction]"}

  - name: mortality_distribution
    description: "Where each year's potential spawners went, one row per stock, scenario, year and fishery group, and one for the escapement. Unusable years have none."
    config: {tags: [stocks], meta: {sheet: 24}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, year, fishery_group]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
      - relationships:
          arguments: {column_name: fishery_group, to: "ref('dim_fishery_groups')", field: fishery_group}
          config: {where: "fishery_group != 'escapement'"}
    columns:
      - *stock
      - *scenario
      - *run_year
      - {name: fishery_group, data_type: varchar, description: "One of dim_fishery_groups, or escapement."}
      - *region
      - {name: share, data_type: double, description: "The group's mortality in adult equivalents, or the spawners, over the year's total. [fraction]"}
      - {name: share_lower, <<: *lower}
      - {name: share_upper, <<: *upper}
      - {name: unclipped_share, data_type: double, description: "The same for an equal cohort of unclipped fish. [fraction]"}
      - {name: adult_equivalents, data_type: double, description: "The spawners lost to the group's mortality, or the spawners themselves. [fish]"}
      - *tags
      - {name: landed, data_type: double, description: "Fish landed. [fish]"}
      - {name: deaths, data_type: double, description: "Those, and the fish that died after release or on the gear. [fish]"}
      - *nonlanded
      - *simulated
      - *year_quality
      - {name: unclipped_quality, data_type: varchar, description: '{{ doc("unclipped_quality") }}'}

  - name: sampling_strata
    description: "One row per record of the RMIS catch/sample files."
    config: {tags: [inputs]}
    data_tests:
      - unique_key: {arguments: {columns: [source_file, source_row]}, config: {severity: warn}}
      - relationships: {arguments: {column_name: area, to: "ref('dim_areas')", field: area}, config: {severity: warn}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}, config: {severity: warn}}
      - relationships: {arguments: {column_name: fishery_group, to: "ref('dim_fishery_groups')", field: fishery_group}, config: {severity: warn}}
    columns:
      - {name: reporting_agency, data_type: varchar, description: "The agency."}
      - {name: year, data_type: integer, description: "The catch year."}
      - {name: catch_sample_id, data_type: varchar, description: "The agency's id, without leading zeros."}
      - {name: species, data_type: integer, description: "RMIS's species code."}
      - {name: month, data_type: integer, description: "The month of the period's middle; null for a whole season."}
      - {name: fishery, data_type: integer, description: '{{ doc("fishery") }}'}
      - {name: catch_location_code, data_type: varchar, description: "RMIS's code of the place."}
      - *group
      - {name: area, data_type: varchar, description: "Management area of a marine stratum."}
      - {name: caught, data_type: double, description: "Fish caught. [fish]"}
      - {name: sampled, data_type: double, description: "Fish examined for tags. [fish]"}
      - {name: sampled_share, data_type: double, description: "Sampled over caught, at most 1. [fraction]"}
      - {name: expansion, data_type: double, description: "The agency's expansion, or else caught over sampled. [fish per tag]"}
      - {name: is_unsampled, data_type: boolean, description: "It has catch, no sample and no expansion, and was not pooled with other periods."}
      - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
      - {name: source_row, data_type: integer, description: "The row of that file."}

  - name: catch_locations
    description: "Where each stock's baseline was caught, all broods together. One row per stock and half degree, and one with no position for the rest."
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, latitude, longitude, is_middle_of_area]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
    columns:
      - *stock
      - {name: latitude, data_type: double, description: "To half a degree. [degrees north]"}
      - {name: longitude, data_type: double, description: "To half a degree. [degrees east]"}
      - {name: is_middle_of_area, data_type: boolean, description: "True for catch that has no position of its own, and is put in its management area."}
      - {name: main_place, data_type: varchar, description: "The place there with the most catch."}
      - *tags
      - {name: landed, data_type: double, description: "Fish landed. [fish]"}
      - {name: share, data_type: double, description: "Share of the stock's catch, at sea and in rivers. [fraction]"}
      - *simulated
