models:
  - name: chk_natural__inputs
    description: Counts, scales and sites.
    config: {tags: [natural_origin]}
    data_tests: [no_errors]
  - name: chk_natural__results
    description: Broods that are not sound.
    config: {tags: [natural_origin, after_estimates]}
