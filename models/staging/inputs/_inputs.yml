models:
  - name: stg_inputs__abundance_index
    description: The components of an abundance index, as text.
  - name: stg_inputs__carcass_covariates
    description: Covariates of tagged carcasses, as text.
  - name: stg_inputs__carcass_tags
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__carcasses
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__conditions
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__count_shares
    description: Shares of a site's run that its count covers, as text.
  - name: stg_inputs__dam_survival
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__days_open
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__effort
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__escapement
    description: >-
      The read_* functions are in dbt_project/sql_functions. One shape for a long table, a wide one, and a download of
      one series.
  - name: stg_inputs__invalid_values
    description: Values that could not be read and were made blank.
  - name: stg_inputs__files
    description: Each file that was read.
  - name: stg_inputs__fishery_groups
    description: The study's rules for fishery groups if it has any, and otherwise the seed's.
  - name: stg_inputs__histories
    description: Capture histories of tagged carcasses, as text.
  - name: stg_inputs__incidental_rates
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__notes
    description: The reader's notes on each file.
  - name: stg_inputs__origin
    description: Natural-origin and hatchery-origin spawners, as text.
  - name: stg_inputs__outcomes
    description: Forecast and observed escapements, as text.
  - name: stg_inputs__outside_escapement
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__outside_series
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__overrides
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__period_counts
    description: >-
      The read_* functions are in dbt_project/sql_functions. One row for each row of a capture-history or chop file,
      with its periods as lists.
  - name: stg_inputs__regulations
    description: >-
      The read_* functions are in dbt_project/sql_functions. Size limits and release mortalities have one shape, so
      they share a model.
  - name: stg_inputs__releases_cells
    description: The release columns that stocks select by, one row per cell, as text.
  - name: stg_inputs__scale_reads
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__seasons
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__sibling_fish
    description: The fish of one age, by year of return or by brood year.
  - name: stg_inputs__site_areas
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__site_counts
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__site_scales
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__size_at_age
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__spawner_counts
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__spawner_recruit
    description: Spawners by brood year, as text.
  - name: stg_inputs__spawner_recruit_cells
    description: The recruits and covariates of spawner-recruit files, one row per cell, as text.
  - name: stg_inputs__tag_list
    description: The read_* functions are in dbt_project/sql_functions.
  - name: stg_inputs__yearly_fish
    description: Yearly counts for management, as text.
  - name: stg_inputs__yearly_rates
    description: Yearly rates for management, as text.
  - name: stg_inputs__site_totals
    description: All fish counted at a site in a year, with the location codes and runs that the count covers.
  - name: stg_inputs__runs
    description: Escapement and harvest by year, with their coefficients of variation.
  - name: stg_inputs__runs_cells
    description: The other cells of a run table, among them its age counts and indices.
  - name: stg_inputs__survey_conditions
    description: Each condition of each year of a carcass survey, with the share of the run observed.
