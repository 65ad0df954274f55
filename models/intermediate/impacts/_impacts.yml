models:
  - name: int_impacts__contact_years
    description: Each of the `contact_years` that the study does not exclude, with the quality of its brood.
  - name: int_impacts__direct_rates
    description: >-
      The reconstruction's own impact rate inside and outside the modeled fisheries, for each year that has one.
  - name: int_impacts__hindcast
    description: The bootstrap hindcast of each scenario.
  - name: int_impacts__models
    description: >-
      Each hindcast scenario and the forecast, with what it takes from the broods of its contact years. It is as good
      as the worst of them.
  - name: int_impacts__seasons
    description: Each proposed month, area and sector, with what becomes of a contact under its rules.
  - name: int_impacts__settings
    description: Each hindcast scenario and the forecast, with what they take from their stock.
  - name: int_impacts__strata
    description: Effort, rules and observed contact rate of every month, area and sector of every year.
    data_tests:
      - unique_key: {arguments: {columns: [analysis, scenario, year, month, area, sector]}}
  - name: int_impacts__sources
    description: Where each month, area and sector gets its contact rate per unit effort.
    data_tests:
      - unique_key: {arguments: {columns: [analysis, scenario, month, area, sector]}}
