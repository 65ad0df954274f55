models:
  - name: int_sizes__fits
    description: Length at age and month, fitted to each stock's own landed fish, with draws of the fit's error.
    data_tests:
      - unique_key: {arguments: {columns: [input_id, age, month]}}
    columns:
      - {name: input_id, description: '{{ doc("size_input_id") }}'}
      - {name: source, description: "The fish and assumptions that the fit is based on, as in size_fits."}
      - {name: age, description: '{{ doc("size_age") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: fish, description: "The legal fish measured. [fish]"}
      - {name: mean, description: "Mean total length of all fish, legal or not. [inches]"}
      - {name: sd, description: "Its standard deviation. [inches]"}
      - {name: mean_draws, description: "Draws of the mean, for the bootstrap. [inches]"}
      - {name: sd_draws, description: "The matching draws of the standard deviation. [inches]"}
  - name: int_sizes__lengths
    description: >-
      The legal fish that hooks landed, of the stocks that fit their sizes. Fork millimeters become total inches.
    data_tests:
      - unique_key: {arguments: {columns: [input_id, age, month, is_preferred, size_limit, inches]}}
    columns:
      - {name: input_id, description: '{{ doc("size_input_id") }}'}
      - {name: age, description: '{{ doc("size_age") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: is_preferred, description: "Whether these are sport fish whose size limit is on file."}
      - {name: size_limit, description: "The minimum size limit where they were caught. [inches]"}
      - {name: inches, description: "Total length. [inches]"}
      - {name: fish, description: "The fish of this length. [fish]"}
  - name: int_sizes__tables
    description: Every size table, given or fitted.
    columns:
      - {name: input_id, description: '{{ doc("size_input_id") }}'}
      - {name: age, description: '{{ doc("size_age") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: mean, description: "Mean total length of all fish, legal or not. [inches]"}
      - {name: sd, description: "Its standard deviation. [inches]"}
      - {name: source, description: "What a fitted table is based on, as in size_fits; null for a given table."}
      - {name: fish, description: "The legal fish measured; null for a given table. [fish]"}
