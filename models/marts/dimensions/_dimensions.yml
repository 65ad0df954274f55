anchors:
  - &stock {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}

models:
  - name: dim_stocks
    description: One row per stock, with its baseline's main settings.
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock]}}
    columns:
      - *stock
      - {name: first_brood, data_type: integer, description: The first brood year of the study.}
      - {name: last_brood, data_type: integer, description: The last brood year of the study.}
      - {name: birth_month, data_type: integer, description: The month in which ocean ages turn.}
      - {name: max_age, data_type: integer, description: The oldest age.}
      - {name: data_through, data_type: integer, description: "The last run year that counts as observed, stated or inferred."}
      - {name: is_simulated, data_type: boolean, description: Whether the stock's data are simulated.}
      - {name: method, data_type: varchar, description: "monthly or annual."}
      - {name: first_age, data_type: integer, description: "The youngest age."}
      - {name: has_linked_broods, data_type: boolean, description: '{{ doc("has_linked_broods") }}'}

  - name: dim_scenarios
    description: One row per stock and scenario. Join on both.
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
    columns:
      - *stock
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: is_baseline, data_type: boolean, description: Whether it is the unchanged stock.}
      - {name: changes, data_type: varchar, description: The settings in which it differs from the baseline.}

  - name: dim_areas
    description: One row per ocean management area.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [area]}}
    columns:
      - {name: area, data_type: varchar, description: The area's code.}
      - {name: area_name, data_type: varchar, description: Its name.}
      - {name: north_to_south, data_type: integer, description: "Its place along the coast, to sort by."}

  - name: dim_months
    description: One row per calendar month.
    config: {tags: [every_study]}
    data_tests:
      - unique_key: {arguments: {columns: [month]}}
    columns:
      - {name: month, data_type: integer, description: 1 to 12.}
      - {name: month_name, data_type: varchar, description: Its English name.}
      - {name: short_name, data_type: varchar, description: Its first three letters.}

  - name: dim_fishery_groups
    description: "One row per fishery group."
    config: {tags: [inputs]}
    data_tests:
      - unique_key: {arguments: {columns: [fishery_group]}}
    columns:
      - {name: fishery_group, data_type: varchar, description: "The group's code."}
      - {name: group_name, data_type: varchar, description: "Its name."}
      - {name: region, data_type: varchar, description: "Its region."}
      - {name: timing, data_type: varchar, description: "preterminal, terminal or terminal_from_age_4. The annual method goes by it."}
      - {name: sort_order, data_type: integer, description: "Its place in the table of groups."}

  - name: dim_names
    description: "The names that the study gives its stocks, scenarios and series, for figures."
    config: {tags: [names]}
    data_tests:
      - unique_key: {arguments: {columns: [identifier]}}
    columns:
      - {name: identifier, data_type: varchar, description: "As it stands in the other tables."}
      - {name: name, data_type: varchar, description: "What to call it."}

  - name: dim_rmis_codes
    description: The names of RMIS's codes, one row per field and code.
    config: {tags: [inputs]}
    data_tests:
      - unique_key: {arguments: {columns: [field, code]}}
    columns:
      - {name: field, data_type: varchar, description: "The column of recovery_ledger or release_groups, such as fishery."}
      - {name: code, data_type: varchar, description: "The code, as text."}
      - {name: name, data_type: varchar, description: What it means.}
      - {name: category, data_type: varchar, description: "For a fishery, its gear or kind of escapement, such as troll or spawning ground."}
