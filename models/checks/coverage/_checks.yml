models:
  - name: chk_coverage__hatcheries
    description: Hatchery fish that were never found at a hatchery, and are not doubted for it.
    config: {tags: [stocks, programs, after_estimates]}
    data_tests: [no_errors]
