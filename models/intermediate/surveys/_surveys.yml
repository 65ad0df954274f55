models:
  - name: int_surveys__carcass_expansion
    description: 'Equations 1 to 3 of the carcass survey report: from fresh clipped carcasses to all clipped fish.'
  - name: int_surveys__carcass_records
    description: Each carcass of each series with its age, and whether it is a stray.
  - name: int_surveys__carcasses
    description: >-
      The read_* functions are in dbt_project/sql_functions. Each tagged carcass of the surveys that have covariates.
      Rows pair off by id, and in order where ids repeat or lack.
  - name: int_surveys__estimates
    description: Escapement of each carcass survey by each method.
  - name: int_surveys__patterns
    description: Each distinct capture history of each survey. An untagged chop is a history of a single 2.
  - name: int_surveys__scale_counts
    description: 'Read scales by year and age: those that sample the run, and those that test the reader.'
  - name: int_surveys__scale_estimates
    description: Age compositions and maturation rates of each series of scale reads.
  - name: int_surveys__scale_settings
    description: The settings of each series of scale ages.
  - name: int_surveys__scale_yearly
    description: Each series' escapement by run year, and its borrowed age-4 impact rate by brood year.
  - name: int_surveys__conditions
    description: Each survey condition by year, with the share of the run observed.
