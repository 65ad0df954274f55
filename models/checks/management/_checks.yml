models:
  - name: chk_management__series
    description: The yearly series.
    config: {tags: [management]}
    data_tests: [no_errors]
  - name: chk_management__results
    description: Forecasts and limits that are missing or weak.
    config: {tags: [management, after_estimates]}
