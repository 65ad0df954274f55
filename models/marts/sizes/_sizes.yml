anchors:
  - &stock {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
  - &scenario {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
  - &month {name: month, data_type: integer, description: '{{ doc("month") }}'}
  - &simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
  - &age {name: age, data_type: integer, description: "Calendar year less brood year, plus 1, as in a size table."}

models:
  - name: size_fits
    description: "Length at age of the stocks that set fit_sizes, one row per stock, scenario, age and month that has enough fish. Other months are interpolated."
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, age, month]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *age
      - *month
      - {name: mean, data_type: double, description: "Mean total length of all fish, legal or not. [inches]"}
      - {name: sd, data_type: double, description: "Its standard deviation. [inches]"}
      - {name: fish, data_type: integer, description: "The legal fish measured. [fish]"}
      - {name: source, data_type: varchar, description: "sport, for sport fish whose size limit is on file; all, with troll fish and assumed limits, where those were too few; assumed_variation, with a prior on the standard deviation; or pooled_months, with that prior and all months of the age."}
      - *simulated

  - name: legal_shares
    description: "The share of fish that are long enough to keep, one row per stock, scenario, month of life and size limit that the stock was caught under."
    config: {tags: [stocks]}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, age, month, size_limit]}}
      - relationships: {arguments: {column_name: stock, to: "ref('dim_stocks')", field: stock}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}}
      - relationships: {arguments: {column_name: "(stock, scenario)", to: "ref('dim_scenarios')", field: "(stock, scenario)"}}
    columns:
      - *stock
      - *scenario
      - *age
      - *month
      - {name: size_limit, data_type: double, description: "Total length. [inches]"}
      - {name: proportion_legal, data_type: double, description: "Before any min_proportion_legal. [fraction]"}
      - *simulated
