# The read_* functions that type the text of an input are in dbt_project/sql_functions.
models:
  - name: stg_inputs__abundance_index
    description: An abundance index and its components, by year.
  - name: stg_inputs__carcass_covariates
    description: The sex and length of each tagged carcass.
  - name: stg_inputs__carcass_tags
    description: Each tag code of a carcass survey, with its recoveries and the fish released under it.
  - name: stg_inputs__carcasses
    description: One row per carcass record.
  - name: stg_inputs__conditions
    description: Each year's spawner status and marine survival, for the conservation objective.
  - name: stg_inputs__count_shares
    description: The share of a count that belongs to the stock, by year and site. `site` is as written, for messages.
  - name: stg_inputs__dam_survival
    description: Survival past dams, by stock and run year.
  - name: stg_inputs__days_open
    description: The days that fisheries were open, by month, area and sector.
  - name: stg_inputs__effort
    description: Fishing effort by month, area and sector.
  - name: stg_inputs__escapement
    description: >-
      One shape for a long table, a wide one, and a download of
      one series.
  - name: stg_inputs__invalid_values
    description: Values that could not be read and were made blank.
  - name: stg_inputs__files
    description: Each file that was read.
  - name: stg_inputs__fishery_groups
    description: The study's rules for fishery groups if it has any, and otherwise the seed's.
  - name: stg_inputs__histories
    description: One row per tagged carcass. Its capture history is in stg_inputs__period_counts.
  - name: stg_inputs__incidental_rates
    description: The incidental mortality rates of each fishery group, from a given year on.
  - name: stg_inputs__notes
    description: The reader's notes on each file. They are text, and need no typing.
  - name: stg_inputs__origin
    description: The escapement of each year, site and reach, with its natural-origin or hatchery-origin share.
  - name: stg_inputs__outcomes
    description: The forecast and the observed escapement of each year.
  - name: stg_inputs__outside_escapement
    description: The escapement of tagged fish that is estimated outside RMIS.
  - name: stg_inputs__outside_series
    description: The yearly values of each outside series.
  - name: stg_inputs__overrides
    description: The study's corrections to recoveries.
  - name: stg_inputs__period_counts
    description: >-
      One row for each row of a capture-history or chop file,
      with its periods as lists.
  - name: stg_inputs__regulations
    description: >-
      Size limits and release mortalities have one shape, so
      they share a model.
  - name: stg_inputs__releases_cells
    description: >-
      The release columns that stocks select by, one row per cell. They stay text, since any column may be among them.
  - name: stg_inputs__scale_reads
    description: Scales by year, known age and read age.
  - name: stg_inputs__seasons
    description: Each proposed season, by month, area and sector.
  - name: stg_inputs__sibling_fish
    description: The fish of one age, by year of return or by brood year.
  - name: stg_inputs__site_areas
    description: The management area of each sampling site that the study places.
  - name: stg_inputs__site_counts
    description: Spawner counts by site and year.
  - name: stg_inputs__site_scales
    description: Scales by site, year, known age and read age.
  - name: stg_inputs__size_at_age
    description: The mean and standard deviation of length, by age and month.
  - name: stg_inputs__spawner_counts
    description: Spawners by year.
  - name: stg_inputs__spawner_recruit
    description: Spawners and recruits by brood year.
  - name: stg_inputs__spawner_recruit_cells
    description: The other cells of spawner-recruit files, among them the covariates, one row per cell.
  - name: stg_inputs__tag_list
    description: The tag codes of each stock of a tag list.
  - name: stg_inputs__yearly_fish
    description: Yearly counts for management.
  - name: stg_inputs__yearly_rates
    description: Yearly rates for management.
  - name: stg_inputs__yearly_shares
    description: Yearly shares for management.
  - name: stg_inputs__river_harvest_rates
    description: River fishing mortality over the run, by year and age.
  - name: stg_inputs__river_runs
    description: The river run of all origins, by year and age.
  - name: stg_inputs__site_totals
    description: All fish counted at a site in a year, with the location codes and runs that the count covers.
  - name: stg_inputs__runs
    description: Each cell of each run table, whether its ages are in columns or in rows.
  - name: stg_inputs__survey_conditions
    description: Each condition of each year of a carcass survey, with the share of the run observed.
