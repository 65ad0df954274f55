sources:
  - name: raw
    description: The study's settings, and its files as text. The loader fills these.
    tables:
      - name: site_totals
        description: All fish counted at a site in a year.
      - name: river_harvest_rates
        description: River fishing mortality over the run, by year and age.
      - name: river_runs
        description: The river run of all origins, by year and age.
      - name: yearly_shares
        description: A share in each year.
      - name: runs
        description: Escapement, harvest, run and ages by year, with their errors.
      - name: runs_cells
        description: The indices and covariates of each year.
      - name: survey_conditions
        description: The share of each year's run that a carcass survey observed.
      - name: survey_conditions_cells
        description: The conditions of each survey year.
      - name: tag_list
        description: The tag codes of each stock.
      - name: fishery_groups
        description: Fishery groups by gear and location.
      - name: incidental_rates
        description: Incidental mortality per landed fish.
      - name: outside_escapement
        description: Escapement of tagged fish that RMIS lacks.
      - name: dam_survival
        description: Survival between dams.
      - name: catch_samples
        description: RMIS catch and sample records.
      - name: releases
        description: RMIS release groups.
      - name: releases_cells
        description: The release columns that stocks select by.
      - name: recoveries
        description: RMIS recoveries and their replacements.
      - name: locations
        description: RMIS location codes.
      - name: overrides
        description: Corrections of single recoveries.
      - name: site_areas
        description: The management area of each sampling site.
      - name: size_limits
        description: Minimum size limits.
      - name: release_mortality
        description: Release mortality rates.
      - name: size_at_age
        description: Mean and spread of length by age and month.
      - name: outside_series
        description: Yearly series to compare with.
      - name: escapement
        description: Escapement by year and component.
      - name: escapement_cells
        description: The components of a wide table.
      - name: spawner_recruit
        description: Spawners by brood year.
      - name: spawner_recruit_cells
        description: Further columns, among them the covariates.
      - name: outcomes
        description: Preseason and postseason escapement.
      - name: origin
        description: The natural-origin share of spawners.
      - name: effort
        description: Fishing effort.
      - name: days_open
        description: Days open to fishing.
      - name: seasons
        description: Proposed seasons.
      - name: conditions
        description: The conditions that choose a cap.
      - name: spawner_counts
        description: Yearly counts of spawners.
      - name: abundance_index
        description: The components of an abundance index.
      - name: sibling_fish
        description: The fish of one age, by year of return or by brood year.
      - name: yearly_fish
        description: Yearly counts for management.
      - name: yearly_rates
        description: Yearly rates for management.
      - name: site_counts
        description: Counts of spawners by site.
      - name: count_shares
        description: Shares that correct a count.
      - name: site_scales
        description: Ages read from scales by site.
      - name: settings
        description: 'The study file: one row per named thing and scenario.'
      - name: files
        description: Each file read, and how it writes numbers and dates.
      - name: notes
        description: What the reader has to say about a file.
      - name: published_tables
        description: The name, subject, description and key of each published table.
      - name: invalid_values
        description: Values that could not be read and were made blank. A model that needs one raises an error.
      - name: refresh
        description: This refresh.
      - name: histories
        description: Capture histories of tagged carcasses.
      - name: histories_cells
        description: One row per carcass and period.
      - name: chops
        description: Carcasses removed untagged.
      - name: chops_cells
        description: One row per row of counts and period.
      - name: carcass_tags
        description: Tags found in a carcass survey.
      - name: carcasses
        description: Records of single carcasses.
      - name: scale_reads
        description: Scale readings.
      - name: carcass_covariates
        description: Sex and length of tagged carcasses.

  - name: previous
    description: The history in the last published warehouse, and its rows of stocks and programs. Empty at first.
    tables:
      - name: refresh_runs
        description: '`refresh_runs` as the last refresh published it.'
      - name: estimate_history
        description: '`estimate_history` as the last refresh published it.'
      - name: setting_history
        description: '`setting_history` as the last refresh published it.'
      - name: revisions
        description: '`revisions` as the last refresh published it.'
      - name: revision_causes
        description: '`revision_causes` as the last refresh published it.'
      - name: recovery_ledger
        description: '`recovery_ledger` as the last refresh published it.'
      - name: release_groups
        description: '`release_groups` as the last refresh published it.'
      - name: absent_columns
        description: The columns of those two that its version did not have.
      - name: own_tag_codes
        description: The tag codes of its stocks and programs.
      - name: recovery_counts
        description: The number of distinct recoveries of each agency and run year, in all and of those codes.
