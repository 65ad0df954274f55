query: |
  select *, (accounted_fish - expected_fish) / greatest(expected_fish, 1000) as imbalance from fish_accounts
expectations:
  - {type: expect_column_values_to_not_be_null, columns: [expected_fish, accounted_fish]}
  - {type: expect_column_values_to_be_between, column: imbalance, min_value: -1.0e-6, max_value: 1.0e-6}
