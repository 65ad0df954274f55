models:
  - name: int_cohorts__accounts
    description: The impacts of each closed year that has no tag, which must be none.
  - name: int_cohorts__ages
    description: The estimates of each cohort and age.
  - name: int_cohorts__broods
    description: >-
      One row per cohort: a brood of a stock and scenario that had tagged and clipped fish released.
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, brood_year]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: stock, description: '{{ doc("stock") }}'}
      - {name: scenario, description: '{{ doc("scenario") }}'}
      - {name: brood_year, description: '{{ doc("brood_year") }}'}
      - {name: released, description: "The released fish that the cohort counts. [fish]"}
      - {name: tagging_weight, description: "Those fish over the tagged and clipped ones. [fish per tagged fish]"}
      - {name: months_held, description: "From the start of age 2 to the release, averaged over the fish recovered. [months]"}
      - {name: birthday, description: "The month in which ages turn, counted from January of the run year: 13 is the next January."}
      - {name: is_annual, description: "Whether the stock takes the annual method."}
      - {name: first_age, description: "The youngest age of the reconstruction."}
      - {name: max_age, description: "The oldest age of the reconstruction."}
      - {name: counts_nonlanded_deaths, description: '{{ doc("counts_nonlanded_deaths") }}'}
      - {name: data_through, description: "The last fully reported run year."}
      - {name: is_simulated, description: '{{ doc("is_simulated") }}'}
      - {name: months_without_mortality, description: "months_held if natural mortality begins at release, and otherwise 0. [months]"}
  - name: int_cohorts__closed_years
    description: Each of a stock's `closed_years`, and the tags that were caught at sea in it all the same.
  - name: int_cohorts__estimates
    description: Reconstruct and bootstrap every brood.
  - name: int_cohorts__fisheries
    description: The estimates of each cohort, age and fishery group.
  - name: int_cohorts__months
    description: The estimates of each cohort and month since the start of age 2.
  - name: int_cohorts__shares
    description: The estimates of each stock, scenario, year and fishery group. Group 0 is the escapement.
  - name: int_cohorts__strata
    description: The estimates of each cohort and ocean stratum.
  - name: int_cohorts__totals
    description: The tags and fish of each cohort and age that need no estimate.
  - name: int_cohorts__years
    description: The estimates of each stock, scenario and year.
  - name: int_cohorts__site_counts
    description: The rows of each stock's `site_totals` that are of its species and runs.
  - name: int_cohorts__spawner_tags
    description: The spawners of a stock that has `site_totals`, as whole releases, and the sites that count them.
  - name: int_cohorts__site_years
    description: Each counted site and year that has almost no tags, its hatchery fish, and whether it is filled.
  - name: int_cohorts__river_rates
    description: The ages of each cohort whose river harvest comes from a stated rate.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, age]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: stock, description: The stock.}
      - {name: scenario, description: Its scenario.}
      - {name: brood_year, description: '{{ doc("brood_year") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: year, description: The run year.}
      - {name: rate, description: "River fishing mortality over the run. [fraction]"}
      - {name: group_id, description: The number of the fishery group that the harvest is counted in.}
  - name: int_cohorts__pools
    description: Used recoveries in pools that share an expansion and all their weights.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, pool]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: pool, description: "The pool's number, the same in every scenario of the brood."}
      - {name: tags, description: '{{ doc("tags") }}'}
      - {name: expansion, description: "The tagged fish that one recovery stands for. [fish per tag]"}
      - {name: tagging_weight, description: "The fish of the cohort that one tagged fish counts for. [fish per tagged fish]"}
      - {name: fish_per_tagged, description: "All fish of the release group over those tagged and clipped. [fish per tagged fish]"}
      - {name: spawner_tags, description: "The pool's tags by location code; null for a catch. [tags]"}
      - {name: spawner_age, description: "A spawner's own age, even if past the oldest age; null for a catch."}
      - {name: size_limit, description: "The minimum size limit, or 0. [inches]"}
      - {name: size_month, description: "The month of the catch on the scale of the size table: 12 times its age, plus the months since January."}
      - {name: sublegal_mortality, description: "Release plus drop-off mortality of one more contact with a sublegal fish. [fish per contact]"}
      - {name: release_mortality, description: "The mortality of released fish. [fraction]"}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: area, description: "Ocean management area."}
      - {name: fishery_role, description: "What the stock counts the fishery as, such as river_harvest, hatchery or spawning_ground."}
      - {name: is_ocean, description: "Whether the fish were caught at sea."}
      - {name: sector, description: "The ocean sector, such as commercial or recreational."}
      - {name: month_index, description: "Months since the start of age 2. A river recovery has the last month of its age."}
      - {name: stratum, description: "The number of the ocean month, area and sector, or of the age under the annual method; 0 in the river."}
      - {name: group_id, description: "The number of the fishery group; 0 for spawners."}
      - {name: is_selective, description: "The share of unclipped fish that its fishery released: 1 under the flag S, and 0 under N. [fraction]"}
      - {name: harvest, description: "What one tagged fish adds to the ocean harvest. [fish per tagged fish]"}
      - {name: contacts, description: "What it adds to the ocean contacts. [fish per tagged fish]"}
      - {name: release_deaths, description: "What it adds to the release mortality. [fish per tagged fish]"}
      - {name: dropoff_deaths, description: "What it adds to the drop-off mortality. [fish per tagged fish]"}
      - {name: impacts, description: "The sum of harvest, release_deaths and dropoff_deaths. [fish per tagged fish]"}
      - {name: tagged_spawners, description: "What it adds to the escapement, with the multiplier and the losses at dams. [fish per tagged fish]"}
      - {name: filled_spawners, description: "What it adds for the sites that are filled from their counts. [fish per tagged fish]"}
      - {name: spawners, description: "The sum of those two. [fish per tagged fish]"}
      - {name: river_harvest, description: "What it adds to the river harvest. [fish per tagged fish]"}
      - {name: is_hooked, description: "1 unless the catch is by net or the stock borrows no contact rates for age 2, and then 0."}
      - {name: young_legal_share, description: "The share of age-2 fish that were legal where the pool was caught. [fraction]"}
      - {name: young_deaths_per_contact, description: "The incidental mortality of one contact with an age-2 fish. [fish per contact]"}
