models:
  - name: stg_study__areas
    description: The management areas, and the study's own, which sort with the area that they are within.
  - name: stg_study__carcass_records
    description: The settings of each series of carcass records.
  - name: stg_study__comparisons
    description: The stocks and outside series of each of the study's comparisons.
  - name: stg_study__fishery_models
    description: One row for each scenario of the hindcast, and one for the forecast.
  - name: stg_study__goal
    description: The settings of the escapement goal.
  - name: stg_study__hatchery_origin
    description: The settings of each run year under `hatchery_origin`.
  - name: stg_study__management
    description: The settings of each managed stock.
  - name: stg_study__natural_series
    description: The settings of each natural-origin series.
  - name: stg_study__natural_sites
    description: >-
      One row per site. A series that names none has its river,
      and its broodstock if it counts one.
  - name: stg_study__objective_cells
    description: One row for each spawner status and marine survival of each alternative.
  - name: stg_study__production
    description: The settings of each production series.
  - name: stg_study__refresh
    description: The number, time and version of this refresh.
  - name: stg_study__run
    description: The settings of the whole study.
  - name: stg_study__settings
    description: 'The study file: one row per named thing and scenario.'
  - name: stg_study__stocks
    description: The settings of each stock and scenario.
  - name: stg_study__surveys
    description: The settings of each carcass survey.
  - name: stg_study__programs
    description: The section `programs`, as one row or none.
  - name: stg_study__closed_loops
    description: The settings of each series' closed-loop projections.
