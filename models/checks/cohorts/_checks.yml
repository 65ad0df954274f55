models:
  - name: chk_cohorts__runs
    description: Whether each stock's fisheries and runs are as the study says.
    config: {tags: [stocks]}
    data_tests: [no_errors]
  - name: chk_cohorts__results
    description: What the reconstructions reveal.
    config: {tags: [stocks, after_estimates]}
  - name: chk_cohorts__projections
    description: Projections and borrowed contact rates.
    config: {tags: [stocks, after_estimates]}
    data_tests: [no_errors]
  - name: chk_cohorts__filling
    description: The counts and rates that fill a stock's river run.
    config: {tags: [stocks]}
    data_tests: [no_errors]
