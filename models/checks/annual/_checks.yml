models:
  - name: chk_annual__inputs
    description: Fishery groups, incidental rates, outside escapement and dam survival.
    config: {tags: [stocks]}
    data_tests: [no_errors]
  - name: chk_annual__tag_list
    description: Repeated, unknown and unrecovered codes of the tag list.
    config: {tags: [tag_list]}
  - name: chk_annual__outside_codes
    description: Outside escapement by tag code.
    config: {tags: [stocks]}
    data_tests: [no_errors]
