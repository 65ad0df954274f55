models:
  - name: chk_impacts__seasons
    description: The proposed seasons and the conservation objective.
    config: {tags: [forecast, conservation_objective]}
    data_tests: [no_errors]
  - name: chk_impacts__contact_rates
    description: Whether the contact years give every rate that is needed.
    config: {tags: [hindcast, forecast]}
    data_tests: [no_errors]
  - name: chk_impacts__effort
    description: The effort, and the other values that a hindcast or forecast reads.
    config: {tags: [hindcast, forecast]}
    data_tests: [no_errors]
  - name: chk_impacts__replacement_counts
    description: The counts behind replacement rates.
    config: {tags: [replacement_rates]}
    data_tests: [no_errors]
  - name: chk_impacts__results
    description: What the hindcast and the forecast are sensitive to.
    config: {tags: [hindcast, forecast, after_estimates]}
    data_tests: [no_errors]
