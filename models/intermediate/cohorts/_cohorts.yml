models:
  - name: int_cohorts__ages
    description: The estimates of each cohort and age.
  - name: int_cohorts__broods
    description: 'One row per cohort: a brood of a stock and scenario that had tagged and clipped fish released.'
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
  - name: int_cohorts__pools
    description: Used recoveries in pools that share an expansion and all their weights.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, pool]}}
