models:
  - name: int_annual__escapement_cohorts
    description: >-
      The outside escapement of each cohort and age, in the cohort's own unit. Stray ages join the nearest.
  - name: int_annual__escapement_counts
    description: The outside escapement of each stock, scenario, brood and age, summed over tag codes.
  - name: int_annual__escapement_dams
    description: >-
      The survival past dams of each stock that has any, for every run year. A year with no row takes the stock's row
      that has no year, or else its mean.
  - name: int_annual__escapement_outside
    description: >-
      The outside escapement that each stock and scenario uses, in tagged fish, by the age that the file gives.
  - name: int_annual__escapement_rows
    description: >-
      The rows of `outside_escapement` that belong to each stock and scenario. A row with a tag code belongs to the
      stock that selects that code.
  - name: int_annual__fishery_groups
    description: One row per fishery group. The last two take what no rule places, under the monthly method.
  - name: int_annual__fishery_incidental_rates
    description: The incidental rates of each fishery group in every year from its first.
  - name: int_annual__fishery_places
    description: The fishery group of each fishery code and location code that occur together.
