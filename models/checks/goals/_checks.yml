models:
  - name: chk_goals__escapement
    description: The counts of escapement.
    config: {tags: [escapement_goal]}
    data_tests: [no_errors]
  - name: chk_goals__production
    description: The spawner-recruit series, outcomes and shares of origin.
    config: {tags: [escapement_goal]}
    data_tests: [no_errors]
  - name: chk_goals__results
    description: The goals of the study's choices.
    config: {tags: [escapement_goal, after_estimates]}
    data_tests: [no_errors]
  - name: chk_goals__runs
    description: The run tables of state-space fits.
    config: {tags: [escapement_goal]}
    data_tests: [no_errors]
  - name: chk_goals__closed_loops
    description: The errors that the closed-loop projections need.
    config: {tags: [escapement_goal, after_estimates]}
    data_tests: [no_errors]
