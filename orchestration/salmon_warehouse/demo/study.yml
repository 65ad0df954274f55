# The bundled demo. What is in published/ was entered from reports, which its README cites.
# What is in simulated/ is made up, and every section that uses it says `simulated: true`.
format: 2
name: Demo
seed: 2004
replicates: 1000
max_lag_years: null # these data are old on purpose
extensions: extensions # a dbt model of the study's own, published as custom.mean_rates

names:
  sacramento_fall: Sacramento River fall Chinook
  sacramento_winter: Sacramento River winter Chinook
  klamath_fall: Klamath River fall Chinook
  butte_spring: Butte Creek spring Chinook
  winter_adults: Winter Chinook at Red Bluff
  secchi_depth: Secchi depth (feet)

# The decisions of 2022, from the figures in PFMC's Preseason Report I.
management:
  sacramento_fall:
    year: 2022
    index: {path: published/sacramento_fall.csv, scale: 1000}
    potential_spawners: 396458 # PFMC's forecast. The report does not print the past jacks that it is based on
    control_rule: {kind: de_minimis, s_msy: 122000, msst: 91500, f_msy: 0.78, f_abc: 0.70}
    candidate_goals: [150000, 180000]

  klamath_fall:
    year: 2022
    forecast:
      method: siblings
      first_brood: 1979
      ages:
        3:
          abundance: {path: published/klamath_fall.csv, columns: {fish: ocean_3}}
          younger_run: {path: published/klamath_fall.csv, columns: {fish: run_2}}
        4:
          abundance: {path: published/klamath_fall.csv, columns: {fish: ocean_4}}
          younger_run: {path: published/klamath_fall.csv, columns: {fish: run_3}}
        5:
          abundance: {path: published/klamath_fall.csv, columns: {fish: ocean_5}}
          younger_run: {path: published/klamath_fall.csv, columns: {fish: run_4}}
    potential_spawners: 50906 # in natural areas, from PFMC's harvest model
    spawners: published/klamath_fall.csv
    control_rule: {kind: de_minimis, s_msy: 40700, msst: 30525, f_msy: 0.71, f_abc: 0.68}

  sacramento_winter:
    year: 2022
    past_forecasts: published/winter_forecasts.csv
    control_rule: {kind: winter_run}

  simulated_fall:
    simulated: true
    year: 2022
    index: simulated/managed_stock.csv
    forecast: {method: jacks}
    planned_rates: simulated/managed_stock.csv
    control_rule: {kind: de_minimis, s_msy: 70000, msst: 45000, f_msy: 0.78, f_abc: 0.70}
    candidate_goals: [55000, 90000]

  # From tags to the limit: the forecast reads the reconstruction of the series simulated_run.
  simulated_run:
    simulated: true
    year: 2023
    forecast: {method: siblings, natural_origin: simulated_run, natural_area_share: 0.8}
    control_rule: {kind: de_minimis, s_msy: 1000, msst: 750, f_abc: 0.6}
    harvest_rate_caps: {4: 0.4}

  simulated_weir:
    simulated: true
    year: 2023
    potential_spawners: 14000
    control_rule: {kind: de_minimis, s_msy_of_series: simulated_weir, msst_share: 0.5, f_abc: 0.6}

inputs:
  releases: [published/butte_releases.csv, simulated/releases.csv, simulated/programs_releases.csv]
  recoveries: [published/butte_recoveries.csv, simulated/recoveries.csv, simulated/programs_recoveries.csv]
  locations: simulated/programs_locations.csv
  size_limits: simulated/size_limits.csv # from 2006 on, after the last Butte Creek fish
  incidental_rates: simulated/incidental_rates.csv

# Survival, straying and hatchery share, with no stock to define. `programs: {}` would take every tagged release.
programs:
  simulated: true
  releases: {hatchery_location_code: [9FSIMA HAT, 9FSIMB HAT]}
  site_totals: simulated/programs_site_totals.csv
  # The troll fishery was closed to coho, so those years are no gap. The returns to the ALDR hatchery in 2013 are one.
  # The sport fishery is mark-selective, and lands no unclipped coho of the double-index pairs.
  true_zeros:
    - {places: troll, run_years: [2008, 2009], releases: {species: 2}}
    - {places: other_marine, releases: {mark: unclipped}}

# Two stocks by the Pacific Salmon Commission's annual method.
tag_list:
  path: simulated/tag_list.csv
  defaults: {method: annual, max_age: 4, simulated: true}

stocks:
  # With the conventions of the 2004 workgroup report.
  butte_spring:
    releases: {stock_location_code: 6FCSABUT, run: 1}
    brood_years: [1998, 2000]
    data_through: 2003
    birth_month: 5
    size_at_age: published/size_at_age.csv
    expand_for_tagging: false # wild fish: the tagged share is unknown
    maturation_order: before_mortality
    escapement_multiplier: 1.01 # for poaching
    assumed_maturation: {4: 1.0} # the report's preliminary rate for brood 1999
    scenarios:
      landed_only: {nonlanded_mortality: false}

  simulated_winter:
    simulated: true
    releases: {hatchery_location_code: SIMA}
    brood_years: [2007, 2020]
    birth_month: 3
    max_age: 4
    size_at_age: simulated/size_at_age.csv
    sensitivity: {later_mortality: [0.01, 0.03]}

  simulated_spring:
    simulated: true
    releases: {hatchery_location_code: SIMB}
    brood_years: [2007, 2020]
    birth_month: 6
    max_age: 4
    size_at_age: simulated/size_at_age.csv
    scenarios:
      april_birthday: {birth_month: 4}
      unseen_deaths: {sublegal_contacts: borrowed}
      deadlier_release: {release_mortality_scale: 1.5}
      fitted_sizes: {fit_sizes: true}

natural_origin:
  simulated_wild:
    simulated: true
    stock: simulated_spring
    stock_scenario: unseen_deaths
    counts: simulated/natural_counts.csv
    scales: simulated/natural_scales.csv
    parent_spawners: simulated/natural_parents.csv
  simulated_run: # the same river, from its published runs at age
    simulated: true
    stock: simulated_spring
    river_runs: simulated/assessment_runs.csv

outside_series:
  simulated_index: {path: simulated/harvest_index.csv, years_after_brood: 2, simulated: true}

comparisons:
  simulated: {stocks: [simulated_winter, simulated_spring], outside_series: simulated_index}

hindcast:
  stock: simulated_winter
  age: 3
  areas: [SF, MO]
  effort: simulated/fishery.csv
  years: [1990, 2021]
  contact_years: [2009, 2020]
  replicates: 5000
  outside_series: simulated_index
  scenarios:
    limit_22: {size_limits: {sector: recreational, years: [1990, 2005], limit: 22}}

# It takes its stock, areas, effort and contact years from the hindcast.
forecast:
  days_open: simulated/fishery.csv
  seasons: simulated/seasons.csv
  cap_rule: sacramento_winter

replacement_rates:
  winter_adults: published/winter_adults.csv

conservation_objective:
  # Tables 4, 6 and 7 of the 2004 report, which gives them as an illustration only. The targets of
  # alternative A come from the simulated forecast.
  alternative_a:
    probability: 0.7
    caps:
      high: {low: 0.28, medium: 0.32, high: 0.36}
      medium: {low: 0.20, medium: 0.24, high: 0.28}
      low: {low: 0.16, medium: 0.18, high: 0.20}
      critically low: {low: 0.08, medium: 0.08, high: 0.08}
  alternative_b:
    cap: 0.30
    probabilities:
      high: {low: 0.60, medium: 0.55, high: 0.50}
      medium: {low: 0.70, medium: 0.65, high: 0.60}
      low: {low: 0.80, medium: 0.75, high: 0.70}
      critically low: {low: 0.90, medium: 0.90, high: 0.90}
    targets: {0.90: 0.05, 0.80: 0.11, 0.75: 0.13, 0.70: 0.15, 0.65: 0.18, 0.60: 0.22, 0.55: 0.26, 0.50: 0.30}

hatchery_origin:
  # Appendix Table 1 of the 2009 winter Chinook carcass survey report.
  2009:
    tags: published/winter_2009_tags.csv
    fresh_carcasses: 802
    fresh_hatchery_carcasses: 84
    nonfresh_carcasses: 1102
    hatchery_origin_broodstock: 6
    survey_total: 4416
    run_size: 4537
    strays: [062338] # a Feather River spring Chinook

escapement_goal:
  simulated: true
  escapement: [simulated/escapement.csv, simulated/unit_escapement.csv]
  total: total
  hatchery_goals: {upper_hatchery: 12000, lower_hatchery: 6000}
  production:
    river: {spawner_recruit: simulated/spawner_recruit.csv, component: river, covariate: flow, recruits: adults}
    simulated_wild: {natural_origin: simulated_wild}
    simulated_weir: # counted with error, and so fitted with the state-space model
      runs: {path: simulated/runs.csv, ignore: true_escapement} # its fishery was closed in 2008 and 2009
      first_spawner_age: 4 # fish of age 3 are jacks
      covariate: flow
      existing_goal: [3000, 6000]
      closed_loop: {rates: [0.3, 0.5, 0.7], forecast_error: 0.35, forecast_bias: 0, outcome_error: 0.2}
    main_stem: {spawner_recruit: {path: simulated/unit_broods.csv, where: {unit: main_stem}}, recruits: adults}
    north_fork: {spawner_recruit: {path: simulated/unit_broods.csv, where: {unit: north_fork}}, recruits: adults}
    dry_creek: {spawner_recruit: {path: simulated/unit_broods.csv, where: {unit: dry_creek}}, recruits: adults}
  aggregates:
    simulated_basin: # simulated/true_benchmarks.csv has each unit's true S_gen and S_MSY
      generation: 3
      probabilities: [0.5, 0.66, 0.9]
      units:
        main_stem: {series: main_stem, ages: {3: 0.7, 4: 0.3}}
        north_fork: {series: north_fork, ages: {3: 0.7, 4: 0.3}}
        dry_creek: {series: dry_creek, ages: {3: 0.7, 4: 0.3}}
      projection: {rates: [0.52], rate_cv: 0.23, age_variation: 0.47}
    simulated_hatcheries: # goals for the river's total, with no spawner-recruit data
      total: total
      generation: 3
      probabilities: [0.5, 0.66, 0.9]
      units: {upper_hatchery: {benchmarks: 12000}, lower_hatchery: {benchmarks: 6000}}
  outcome_error: simulated/outcomes.csv
  origin: simulated/origin.csv
  choices:
    cautious: {series: river, production_fraction: 0.8, probability: 0.75, outcome_probability: 0.6,
      includes_hatchery_goals: true}
    every_hatchery: {aggregate: simulated_hatcheries, probability: 0.66, outcome_probability: 0.6}

carcass_surveys:
  simulated_river:
    simulated: true
    histories: simulated/histories.csv
    chops: simulated/chops.csv
    covariates: simulated/covariates.csv

carcass_records:
  simulated_river:
    simulated: true
    path: simulated/carcasses.csv
    stock: simulated_winter
    age_2_max_length:
      2019: &cutoffs {female: 580, male: 680}
      2020: *cutoffs
      2021: *cutoffs
      2022: *cutoffs

survey_conditions:
  simulated_river: {path: simulated/survey_conditions.csv, simulated: true}

scale_ages:
  simulated_creek:
    simulated: true
    reads: simulated/scale_reads.csv
    escapement: simulated/scale_escapement.csv
    impact_rate: {stock: simulated_spring}
