# Each query's values, row by row, are ours for the figures listed above it. It runs on the demo, or
# on the Central Valley study. `{shared}` is the folder of agency data.
Grover et al. (2004):
  - study: demo
    figures:
      Butte Creek brood 1999, age-3 impact rate: "0.05"
      age-3 maturation rate: "0.28"
      age-4 impact rate: "0.55"
      spawner reduction rate: "0.42"
    query: |
      select max(impact_rate) filter (age = 3), max(maturation_rate) filter (age = 3),
          max(impact_rate) filter (age = 4), max(adult_ocean_reduction_rate)
      from cohort_rates join brood_summary using (stock, scenario, brood_year)
      where stock = 'butte_spring' and scenario = 'baseline' and brood_year = 1999
  - study: demo
    figures:
      Butte Creek brood 1998, spawner reduction rate: "0.36"
    query: |
      select adult_ocean_reduction_rate from brood_summary
      where stock = 'butte_spring' and scenario = 'baseline' and brood_year = 1998
  - study: demo
    figures:
      winter Chinook replacement rate, 1997: "8.5"
      in 2003: "11.0"
    query: select replacement_rate from replacement_rates where year in (1997, 2003) order by year

Carcass survey of 2009:
  - study: demo
    figures:
      clipped non-fresh carcasses: "115.42"
      clipped fish in the river: "462.54"
      hatchery-origin fish: "467"
      their share of the run: "0.103"
    query: |
      select nonfresh_hatchery_carcasses, clipped_in_river, hatchery_origin_fish, hatchery_origin_share
      from hatchery_origin_escapement where run_year = 2009

Satterthwaite et al. (2023):
  - study: Central Valley
    figures:
      Butte Creek spawner reduction rate, brood 1998: "0.49"
      brood 1999: "0.41"
      brood 2003: "0.406"
    query: |
      select spawner_reduction_rate from brood_summary
      where stock = 'butte_spring' and scenario = 'baseline' and brood_year in (1998, 1999, 2003)
      order by brood_year
  - study: Central Valley
    figures:
      brood 2004, incidental share of the age-3 impact rate: "0.59"
      of the spawner reduction rate: "0.45"
    query: |
      select nonlanded_share from nonlanded_shares
      where stock = 'butte_spring' and scenario = 'baseline' and brood_year = 2004 and (age = 3 or age is null)
      order by age

E. Chen's R scripts:
  - study: Central Valley
    figures:
      Butte Creek brood 1998, age-3 impact rate: "0.048935"
      age-3 maturation rate: "0.358304"
      age-4 impact rate: "0.671621"
      age-4 maturation rate: "0.587788"
    query: |
      select impact_rate, maturation_rate from cohort_rates
      where stock = 'butte_spring' and scenario = 'chen' and brood_year = 1998 and age in (3, 4) order by age
  - study: Central Valley
    figures:
      brood 1999, age-4 impact rate, lower limit: "0.42"
      upper limit: "0.68"
    query: |
      select impact_rate_lower, impact_rate_upper from cohort_rates
      where stock = 'butte_spring' and scenario = 'chen' and brood_year = 1999 and age = 4

PFMC's winter Chinook age-3 impact rates south of Point Arena:
  - study: Central Valley
    figures:
      2016, the worst of the 13 complete years from 2002: "0.107"
      2017, a projected brood: "0.176"
      2018, a projected brood: "0.139"
    query: |
      select sum(impact_rate) from fishery_rates
      where stock = 'sacramento_winter' and scenario = 'baseline' and age = 3 and area in ('SF', 'MO')
          and brood_year + 2 in (2016, 2017, 2018)
      group by brood_year order by brood_year

O'Farrell and Satterthwaite (2015):
  - study: Central Valley
    figures:
      correlation of the hindcast with the fall-run harvest rate: "0.827"
    query: |
      select corr(impact_rate, OceanHarvest / PostSI)
      from hindcast_rates join read_csv('{shared}/central-valley/pfmc/sacramento_index.csv') using (year)
  - study: Central Valley
    figures:
      recreational share of impacts from 1995 on, median: "0.80"
    query: select median(recreational_share) from hindcast_rates where year >= 1995

Satterthwaite (2023):
  - study: Central Valley
    figures:
      upper Sacramento, ln α: "6.68"
      S_max: "92,000"
    query: select log_alpha, s_max from spawner_recruit_fits where series = 'upper_sacramento' and model = 'ricker'
  - study: Central Valley
    figures:
      basin, ln α for 100,000 spawners: "1.14"
      flow effect: "0.452"
      S_max: "449,000"
    query: |
      select log_alpha + ln(100000), covariate_effect, s_max from spawner_recruit_fits
      where series = 'basin' and model = 'ricker'
  - study: Central Valley
    figures:
      share of peak production at 122,000 spawners: "0.56"
      at 180,000: "0.73"
    query: |
      select production_fraction from production_curves
      where series = 'basin' and model = 'ricker' and spawners in (122000, 180000) order by spawners
  - study: Central Valley
    figures:
      probability that every hatchery meets its goal at 122,000: "0.74"
    query: select probability from hatchery_goal_probability where total_escapement = 122000
  - study: Central Valley
    figures:
      the total at which that probability is 0.5: "111,000"
    query: select escapement_goal from hatchery_escapement_goals where probability = 0.5
  - study: Central Valley
    figures:
      upper Sacramento goal at Y = 0.75 and X = 0.5: 300,000 to 360,000
    query: |
      select escapement_goal from escapement_goals
      where series = 'upper_sacramento' and production_fraction = 0.75 and probability = 0.5
          and not includes_hatchery_goals
  - study: Central Valley
    figures:
      multiplier from goal to target at Z = 0.5: "1.69"
      at Z = 0.55: "1.78"
    query: select multiplier from escapement_targets where probability in (0.5, 0.55) order by probability

CDFW's escapement software:
  - study: Central Valley
    figures:
      Butte Creek, 2022: "1,725"
      Feather River, 2021: "9,592"
      winter-run females, 2021: "6,050"
    query: select escapement from carcass_escapement where method = 'cjs' order by survey
