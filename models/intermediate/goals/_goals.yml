models:
  - name: int_goals__broods
    description: Each brood of each spawner-recruit series, with its covariates in the study's order.
  - name: int_goals__curves
    description: One row for each least-squares curve of each series, with lists of its effects and residuals.
  - name: int_goals__grid
    description: The goal for each fraction of production and probability. With no series, for the hatcheries.
  - name: int_goals__quality
    description: How far each series' broods support its curves.
  - name: int_goals__years
    description: The years that each series is evaluated over; with no series, those of the hatchery goals alone.
  - name: int_goals__run_years
    description: Each year of each run table.
  - name: int_goals__run_cells
    description: The age counts and indices of each year of a run table.
  - name: int_goals__run_broods
    description: The brood table that a run table gives to least squares.
  - name: int_goals__run_units
    description: Counts so far from the others of their table that their unit may differ.
  - name: int_goals__brood_counts
    description: The broods of a state-space fit that has no run table, with their coefficients of variation.
  - name: int_goals__brood_ages
    description: The relative returns by age of a series that has no run table.
  - name: int_goals__posteriors
    description: One row per state-space fit, with the summary of its posterior and a list for each of its parts.
  - name: int_goals__fit_cautions
    description: Why a state-space fit is doubtful or unusable.
  - name: int_goals__state_space_fits
    description: Each state-space fit, graded. An unusable one has only its diagnostics.
  - name: int_goals__loop_rules
    description: The control rules that each closed loop projects, with their stocks' measured errors.
  - name: int_goals__loop_settings
    description: Each closed loop's settings, with measured errors in place of those not given.
