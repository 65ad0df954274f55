models:
  - name: int_annual__escapement_cohorts
    description: The outside escapement of each cohort and age, in the cohort's own unit. Stray ages join the nearest.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, age]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: age, description: '{{ doc("age_in_run") }}'}
      - {name: year, description: '{{ doc("return_year") }}'}
      - {name: has_own_row, description: "Whether the input has a row of this very age, and not only of ages that join it."}
      - {name: replaces_recoveries, description: "Whether these spawners take the place of the recoveries of this age."}
      - {name: tagged_spawners, description: "Tagged spawners, as the input gives them. [fish]"}
      - {name: spawners, description: "Tagged spawners times the tagging weight and the escapement multiplier. [fish]"}
  - name: int_annual__escapement_counts
    description: The outside escapement of each stock, scenario, brood and age, summed over tag codes.
  - name: int_annual__escapement_dams
    description: >-
      The survival past dams of each stock that has any, for every run year. A year with no row takes the stock's row
      that has no year, or else its mean.
    columns:
      - {name: stock, description: '{{ doc("stock") }}'}
      - {name: run_year, description: '{{ doc("return_year") }}'}
      - {name: survival, description: "The share of the run that survives the passage of dams. [fraction]"}
      - {name: is_assumed, description: "Whether it is the mean of the stock's other years."}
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
    data_tests:
      - unique_key: {arguments: {columns: [group_id, year]}}
    columns:
      - {name: group_id, description: "The number of the fishery group."}
      - {name: terminal_from_age, description: "The age from which the group's catch is terminal: 0 for all ages, and 99 for none."}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sublegal_mortality, description: "The mortality of sublegal fish that are released. [fraction]"}
      - {name: dropoff, description: "Drop-off mortality of the fish that are hooked or netted. [fraction]"}
      - {name: undersized_shares, description: "The share of each age that is sublegal, from the stock's first age on. [fraction]"}
  - name: int_annual__fishery_places
    description: The fishery group of each fishery code and location code that occur together.
