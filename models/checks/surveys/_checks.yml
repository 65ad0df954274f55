models:
  - name: chk_surveys__histories
    description: Capture histories and chops.
    config: {tags: [carcass_surveys]}
    data_tests: [no_errors]
  - name: chk_surveys__carcass_records
    description: Single carcasses.
    config: {tags: [carcass_records]}
    data_tests: [no_errors]
  - name: chk_surveys__carcass_origin
    description: The counts of hatchery-origin carcasses.
    config: {tags: [hatchery_origin]}
    data_tests: [no_errors]
  - name: chk_surveys__scale_reads
    description: Scale reads.
    config: {tags: [scale_ages]}
    data_tests: [no_errors]
  - name: chk_surveys__results
    description: What the estimates reveal about a survey.
    config: {tags: [carcass_surveys, after_estimates]}
  - name: chk_surveys__scale_results
    description: Age shares that the adjustment for reading error has set to 0.
    config: {tags: [scale_ages, after_estimates]}
  - name: chk_surveys__conditions
    description: The tables of survey conditions.
    config: {tags: [survey_conditions]}
    data_tests: [no_errors]
