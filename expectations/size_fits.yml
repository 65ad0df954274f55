expectations:
  - {type: expect_column_values_to_be_between, columns: [mean, sd], min_value: 0.1, max_value: 60}
  - {type: expect_column_values_to_be_between, columns: [fish], min_value: 5}
