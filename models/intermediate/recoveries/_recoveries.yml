models:
  - name: int_recoveries__aged
    description: The age, fishery role and expansion of each linked recovery.
  - name: int_recoveries__dispositions
    description: 'What becomes of each recovery row under each scenario of its stock: the first reason that holds.'
  - name: int_recoveries__flags
    description: Every reason that can keep a recovery out of a reconstruction, as a flag. Several may hold at once.
  - name: int_recoveries__of_releases
    description: >-
      Each recovery with its fate and expansion, and with the corrections of the stock that selects its tag code.
      One with an `omission` is no usable tag of a known release. Of the others, one with no `exclusion` counts in its
      brood's totals, and one that `is_at_site` in the tables of sites.
  - name: int_recoveries__linked
    description: >-
      Each recovery row with its release, its overrides and the settings of each scenario of its stock. A row of no
      stock appears once, as baseline.
  - name: int_recoveries__overlapping
    description: >-
      The rows that could be copies of another, with what is known of their ids. A download is one file's rows of one
      submission date: RMIS replaces an agency's whole run year at once, so two dates for it in one file are two
      downloads pasted together.
  - name: int_recoveries__overrides
    description: Each override with each recovery row that it names; an override that names none has a null row.
  - name: int_recoveries__regulated
    description: Each disposition with its area, and for a used ocean recovery the rules that it was caught under.
  - name: int_recoveries__duplicates
    description: Each recovery row that is the same record as a better row.
    data_tests:
      - unique_key: {arguments: {columns: [row_id]}}
  - name: int_recoveries__resubmitted
    description: >-
      Each recovery row that is missing from a file with a later submission of its agency and run year, and whether
      `inputs.newer_files` takes it to be withdrawn.
  - name: int_recoveries__superseded
    description: The recovery rows that never count, because they are duplicates or were withdrawn.
    data_tests:
      - unique_key: {arguments: {columns: [row_id]}}
  - name: int_recoveries__areas
    description: The management area of each sampling site and location code.
    data_tests:
      - unique_key: {arguments: {columns: [sampling_agency, sampling_site, location_code]}}
  - name: int_recoveries__expanded
    description: Each recovery under each scenario of its stock, with its age, area and impacts.
  - name: int_recoveries__of_stocks
    description: The expanded recoveries of the study's stocks, and those of no stock that have an unreadable value.
    data_tests:
      - unique_key: {arguments: {columns: [row_id, scenario]}}
  - name: int_recoveries__programs
    description: The program of each tag code, if the study has programs.

unit_tests:
  - name: site_decides_the_area_unless_it_is_missing_or_ambiguous
    model: int_recoveries__areas
    given:
      - input: ref('stg_rmis__recoveries')
        rows:
          - {sampling_agency: A, sampling_site: "007", location_code: "6MO      PPPS"}
          - {sampling_agency: A, sampling_site: TWICE, location_code: "6MO      PPPS"}
          - {sampling_agency: B, sampling_site: "7", location_code: "6MO      PAPS"}
          - {sampling_agency: B, sampling_site: "8", location_code: "5M2222405O2405  10"}
      - input: ref('stg_inputs__site_areas')
        rows:
          - {sampling_agency: A, sampling_site: "7", area: CO}
          - {sampling_agency: A, sampling_site: TWICE, area: CO}
          - {sampling_agency: A, sampling_site: TWICE, area: KO}
      - input: ref('stg_rmis__catch_samples')
        rows: []
      - input: ref('stg_study__areas')
        rows: [{area: CO, location_pattern: '^5M222\d\d05'}, {area: KO}]
      - input: ref('coastal_landmarks')
    expect:
      rows:
        - {sampling_site: "007", area: CO, area_source: site}
        - {sampling_site: TWICE, area: MO, area_source: location_code}
        - {sampling_site: "7", area: other, area_source: unknown}
        - {sampling_site: "8", area: CO, area_source: location_code}

  - name: ages_turn_at_the_birthday_at_sea_and_at_the_rollover_in_the_river
    model: int_recoveries__aged
    given:
      - input: ref('int_recoveries__linked')
        format: csv
        rows: |
          row_id,stock,scenario,water,fishery,run_year,year,month,brood_year,birthday,river_rollover_month
          1,a,baseline,x,10,2003,2003,3,2000,4,11
          2,a,baseline,x,10,2003,2003,4,2000,4,11
          3,a,baseline,x,54,2003,2003,10,2000,4,11
          4,a,baseline,x,54,2003,2003,11,2000,4,11
          5,a,baseline,x,54,2003,2002,12,2000,4,11
          6,a,baseline,x,10,2005,2005,4,2000,4,11
      - input: ref('rmis_sample_types')
      - input: ref('int_annual__fishery_places')
        rows: []
      - input: ref('int_stocks__fisheries')
        rows:
          - {stock: a, scenario: baseline, fishery: 10, water: x, fishery_role: commercial, is_ocean: true}
          - {stock: a, scenario: baseline, fishery: 54, water: x, fishery_role: spawning_ground, is_ocean: false}
    expect:
      rows:
        - {row_id: 1, age: 3}
        - {row_id: 2, age: 4}
        - {row_id: 3, age: 3}
        - {row_id: 4, age: 4}
        - {row_id: 5, age: 3}
        - {row_id: 6, age: 6}

  - name: the_first_reason_that_holds_is_the_disposition
    model: int_recoveries__dispositions
    given:
      - input: ref('int_recoveries__flags')
        format: csv
        rows: |
          row_id,is_duplicate,is_voluntary_return,expansion,age,is_age_out_of_range
          1,false,false,2,3,false
          2,false,false,2,6,true
          3,false,false,,6,true
          4,false,true,,6,true
          5,true,true,,6,true
    expect:
      rows:
        - {row_id: 1, disposition: used}
        - {row_id: 2, disposition: age_out_of_range}
        - {row_id: 3, disposition: no_expansion}
        - {row_id: 4, disposition: voluntary_return}
        - {row_id: 5, disposition: duplicate}

  - name: a_month_with_no_rule_takes_the_stocks_default
    model: int_recoveries__regulated
    given:
      - input: ref('int_recoveries__dispositions')
        format: csv
        rows: |
          row_id,stock,scenario,disposition,is_ocean,sector,brood_year,year,month
          1,a,baseline,used,true,commercial,2000,2002,5
          2,a,baseline,used,true,commercial,2000,2002,6
      - input: ref('int_recoveries__areas')
        rows: [{area: SF}]
      - input: ref('int_stocks__regulation_rules')
        rows: [{year: 2002, month: 5, area: SF, applies_to: commercial, size_limit: 24, release_mortality: 0.5}]
      - input: ref('stg_study__stocks')
        rows:
          - {stock: a, scenario: baseline, size_input_id: s, nonlanded_mortality: true, dropoff_mortality: 0.125,
             release_mortality_scale: 1, min_proportion_legal: 0.25, commercial_size_limit: 26, commercial_release_mortality: 0.25}
    expect:
      rows:
        - {row_id: 1, size_limit: 24, release_mortality: 0.5}
        - {row_id: 2, size_limit: 26, release_mortality: 0.25}

  - name: each_landed_fish_stands_for_contacts_and_deaths
    model: int_recoveries__expanded
    given:
      - input: ref('int_recoveries__regulated')
        rows:
          - {row_id: 1, month: 5, size_limit: 24, stated_limit: 24, release_mortality: 0.5, sector: commercial,
             size_input_id: s, brood_year: 2000, year: 2002, needs_limit: true, needs_mortality: true,
             dropoff_mortality: 0.125, min_proportion_legal: 0.25}
          - {row_id: 2, month: 6, size_limit: 26, release_mortality: 0.25, sector: commercial,
             size_input_id: s, brood_year: 2000, year: 2002, needs_limit: true, needs_mortality: true,
             dropoff_mortality: 0.125, min_proportion_legal: 0.25}
      - input: ref('int_stocks__proportion_legal')
        rows:
          - {input_id: s, size_age: 3, month: 5, size_limit: 24, proportion_legal: 0.5}
          - {input_id: s, size_age: 3, month: 6, size_limit: 26, proportion_legal: 0.01}
    expect:
      format: csv
      rows: |
        row_id,contacts_per_harvest,release_deaths_per_harvest,dropoff_deaths_per_harvest,is_size_limit_assumed
        1,2,0.5,0.25,false
        2,4,0.75,0.5,true
