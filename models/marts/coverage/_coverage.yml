models:
  - name: recovery_coverage
    description: >-
      What the recoveries cover, one row per stock or program, run year and place: the tags found, the tags that its
      other data suggest, and whether that year and place is a gap.
    config: {tags: [stocks, programs]}
    data_tests:
      - unique_key: {arguments: {columns: [source_type, source, scenario, run_year, place]}}
    columns:
      - {name: source_type, data_type: varchar, description: "stock or program."}
      - {name: source, data_type: varchar, description: "The stock's name, or the program's identifier."}
      - {name: scenario, data_type: varchar, description: "The stock's scenario. That of a program is baseline."}
      - {name: run_year, data_type: integer, description: "The year of the catch or the return."}
      - {name: place, data_type: varchar, description: "own_hatchery, spawning_grounds, other_escapement (traps and other hatcheries), river_harvest, troll, other_marine, or outside_escapement for the fish of that input."}
      - {name: tags, data_type: integer, description: "Tags recovered, whether or not an estimate can use them. [tags]"}
      - {name: expected_tags, data_type: double, description: "The tags that the source's other years and places suggest. Null where they cannot say. [tags]"}
      - {name: status, data_type: varchar, description: "reported, gap, closed, declared (one of `true_zeros`), filled (from `site_totals` or `river_harvest_rates`) or yet_to_come."}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
