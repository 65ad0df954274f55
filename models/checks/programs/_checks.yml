models:
  - name: chk_programs__inputs
    description: The selections, releases, recoveries and counts of the programs.
    config: {tags: [programs]}
    data_tests: [no_errors]
