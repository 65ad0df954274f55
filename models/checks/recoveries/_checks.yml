models:
  - name: chk_recoveries__overrides
    description: The overrides.
    config: {tags: [inputs]}
    data_tests: [no_errors]
  - name: chk_recoveries__files
    description: The recovery files and the site table.
    config: {tags: [inputs]}
    data_tests: [no_errors]
  - name: chk_recoveries__values
    description: Single recoveries that cannot be read or believed.
    config: {tags: [inputs]}
    data_tests: [no_errors]
  - name: chk_recoveries__lost_rows
    description: Run years of an agency that have far fewer recoveries than at the last refresh.
    config: {tags: [stocks, programs]}
    data_tests: [no_errors]
  - name: chk_recoveries__new_locations
    description: Run years in which much of a jurisdiction's catch has new location codes.
    config: {tags: [stocks, programs]}
