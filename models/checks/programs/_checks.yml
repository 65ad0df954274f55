models:
  - name: chk_programs__inputs
    description: The selections, releases, recoveries and counts of the programs.
    config: {tags: [programs]}
    data_tests: [no_errors]
  - name: chk_programs__releases
    description: Programs that a change of coding has split, and releases that their agency has marked.
    config: {tags: [programs]}
    data_tests: [no_errors]
