seeds:
  - name: fishery_codes
    description: >
      Fishery codes of the PSC Format 4.1 specification, chapter 8. A code that occurs both at sea
      and in rivers has a `marine_role` and a `fresh_role`. The `gear` `net` is any that keeps fish
      of all sizes: nets, trawls, traps and unknown gear. `group_gear` is the gear by which a fishery group
      is found. `fate` is what a recovery counts as in the tables of programs.
  - name: fishery_groups
    description: >
      A simplification of the Chinook Technical Committee's 77 fisheries. The first row whose gear is the
      recovery's, and whose pattern matches the start of its location code, gives its group. Canada
      changed its sport and First Nations codes in 2022. Its Five Nations fishery has had the fishery code 39 since
      2020, and the CTC counts it as West Vancouver Island troll.
  - name: management_areas
    description: >
      PFMC's ocean management areas, and three north of them, which take the regulations of the area
      `within` where they have none of their own. `location_pattern` matches the RMIS location codes that lie in
      one: Washington marine areas, Oregon catch areas and California port codes. The specification
      has no such mapping; this one follows practitioners' tables. The position is a rough middle, for maps.
  - name: coastal_landmarks
    description: The landmarks that bound California's ocean catch codes, north to south.
  - name: port_areas
    description: The management area of each port area in PFMC's effort tables.
  - name: rmis_tag_statuses
    description: The codes of `tag_status` in RMIS's formats 4.1 to 5.0. Only a tag that was read is used.
  - name: rmis_sample_types
    description: >
      The codes of `sample_type` in the same formats. A recovery that `is_counted_in_other_samples` is excluded.
      The annual method gives a sport recovery that `has_unknown_catch`, and no expansion, the CTC's default.
  - name: rmis_species
    description: >
      RMIS's species codes, with the age through which a brood must at least be reported to be finished. A program
      whose fish return older needs more. Most fish return at the main ages, and yearlings as much later as their
      last age is. A lone brood is expected to have some fish from `first_adult_age` on.
  - name: rmis_runs
    description: >
      RMIS's run codes. A program's identifier must never change, so run 9, which at first had no name here, keeps
      its number there.
  - name: rmis_other_codes
    description: The names of RMIS's codes in the fields that have no table of their own.
  - name: rmis_states
    description: The state or province that the first character of a location code stands for.
  - name: student_t
    description: The 97.5% quantile of Student's t distribution.
  - name: check_catalog
    description: >
      Every error, warning and caution of the models: its severity, its thresholds as JSON, its message and its remedy.
      A name in braces is a value that the check gives, with an optional format. A remedy that lacks a value is omitted.
      The severity `part` marks an item of a list in another message. A brood with a caution that `indicates_bias`
      lacks fish, and so is no donor of rates to other broods.
    data_tests:
      - unique_key: {arguments: {columns: [check_id]}}
