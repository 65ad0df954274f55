models:
  - name: int_stocks__fisheries
    description: What each stock and scenario counts each fishery as, in marine, fresh and unknown water.
  - name: int_stocks__matches
    description: Each release row that meets any column of a stock's selection, and how many it falls short by.
  - name: int_stocks__proportion_legal
    description: The legal share of each size table's fish in every month of life, under every limit in use.
  - name: int_stocks__regulation_limits_in_use
    description: Each size limit that a stock, hindcast or forecast needs a proportion legal for.
    data_tests:
      - unique_key: {arguments: {columns: [size_limit]}}
    columns:
      - {name: size_limit, description: "A minimum size limit; 0 is no limit. [inches]"}
  - name: int_stocks__regulation_rules
    description: >-
      One size limit and one release mortality for each month, area and sector or fishery code. An area with no row of
      its own takes that of the area that it is within.
  - name: int_stocks__release_groups
    description: 'One row per release group: of several copies, the one submitted last.'
  - name: int_stocks__release_values
    description: >-
      Each release row's value in each column that the study selects by. A column that a file lacks is derived where
      it can be, and `derived_for_file` then names that file.
  - name: int_stocks__selectors
    description: >-
      One row for each value that a stock selects or excludes by, with the release rows that have it. `exclusion`
      numbers the selections under `exclude`, and is 0 for that under `releases`.
  - name: int_stocks__settings
    description: >-
      Each stock and scenario's settings, with those that depend on the data or the study filled in. A column that
      bears the name of a study key holds that key. Its other columns are as in stg_study__stocks.
    config: {meta: {study_keys: [stocks], columns_as_in: stg_study__stocks}}
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario]}}
    columns:
      - {name: seed, description: '{{ doc("seed") }}'}
      - {name: replicates, description: '{{ doc("replicates") }}'}
      - {name: species_name, description: "The name of its species."}
      - {name: is_other_species, description: "Whether it is known to be of a species other than Chinook."}
      - {name: takes_chinook_rates, description: "Whether such a stock takes the incidental rates `ctc_fitted`."}
      - {name: last_river_year, description: "The last run year with a river recovery of any stock in the inputs."}
      - {name: data_through, description: "The last fully reported run year: as stated, or else inferred; 0 if there is no run."}
      - {name: max_age, description: "The oldest age: as stated, or else from the method and the ages of the spawners."}
      - {name: counts_nonlanded_deaths, description: '{{ doc("counts_nonlanded_deaths") }}'}
      - {name: birthday, description: "The month in which ages turn, counted from January of the run year: 13 is the next January."}
      - {name: early_months, description: "How long `early_mortality` lasts, from the start of age 2. [months]"}
  - name: int_stocks__releases
    description: The release groups of each stock and scenario, with their tagging weights.
    data_tests:
      - unique_key: {arguments: {columns: [stock, scenario, row_id]}}

unit_tests:
  - name: tagging_weight_is_all_fish_over_tagged_and_clipped
    model: int_stocks__releases
    given:
      - input: ref('int_stocks__matches')
        format: sql
        rows: |
          select 'a' as stock, s.scenario, 0 as exclusion, n.*
          from (values ('baseline'), ('tags_only')) as s (scenario),
            (values (1, 0), (2, 0), (3, 1)) as n (row_id, columns_unmet)
      - input: ref('int_stocks__release_groups')
        rows:
          - {row_id: 1, brood_year: 2001, tagged_and_clipped: 100, all_fish: 400}
          - {row_id: 2, brood_year: 2001, tagged_and_clipped: 0, all_fish: 900}
          - {row_id: 3, brood_year: 2001, tagged_and_clipped: 50, all_fish: 50}
      - input: ref('stg_study__stocks')
        format: sql
        rows: |
          select 'a' as stock, 2001 as first_brood, 2001 as last_brood, null::boolean as count_unclipped, *
          from (values ('baseline', true), ('tags_only', false)) as s (scenario, expand_for_tagging)
    expect:
      rows:
        - {scenario: baseline, row_id: 1, tagging_weight: 4, released: 400}
        - {scenario: baseline, row_id: 2, tagging_weight: null, released: 0}
        - {scenario: tags_only, row_id: 1, tagging_weight: 1, released: 100}
        - {scenario: tags_only, row_id: 2, tagging_weight: 1, released: 0}
