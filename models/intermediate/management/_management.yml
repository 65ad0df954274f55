models:
  - name: int_management__estimates
    description: >-
      One row per managed stock: its measured errors, and lists of its forecasts, limits, statuses, trade-offs and
      points of its control rule.
  - name: int_management__forecasts
    description: The forecast of each managed stock, year and age.
  - name: int_management__limits
    description: The exploitation rate that the control rule allows each managed stock in each year.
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
