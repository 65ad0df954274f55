models:
  - name: chk_double_index__pairs
    description: Double-index groups that lack a side, and selective flags that are contradicted or mixed.
    config: {tags: [programs, stocks]}
    data_tests: [no_errors]
