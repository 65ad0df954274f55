models:
  - name: int_management__estimates
    description: Forecasts, limits, status and trade-offs of each managed stock.
  - name: int_management__quality
    description: >-
      The quality of each year's limit: that of the rule, and of our forecast where the limit is based on one.
  - name: int_management__rules
    description: Each managed stock with its reference points, stated or taken from the study's own goals.
  - name: int_management__series
    description: >-
      The read_* functions are in dbt_project/sql_functions. Every yearly value of each managed stock. Nothing of its
      coming year or later is let in, but a forecast.
  - name: int_management__skill
    description: Each forecast's past errors, beside those of the two simplest forecasts.
  - name: int_management__years
    description: One row per managed stock and past year.
