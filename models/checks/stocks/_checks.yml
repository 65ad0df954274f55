models:
  - name: chk_stocks__selection
    description: What the stocks select.
    config: {tags: [stocks]}
    data_tests: [no_errors]
  - name: chk_stocks__release_files
    description: The release files.
    config: {tags: [inputs]}
    data_tests: [no_errors]
  - name: chk_stocks__regulation_values
    description: The sizes, regulations and outside series that stocks use.
    config: {tags: [inputs]}
    data_tests: [no_errors]
  - name: chk_stocks__new_releases
    description: Later releases that are like a stock's own, and are not in it.
    config: {tags: [stocks]}
