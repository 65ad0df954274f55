models:
  - name: int_natural__accounts
    description: The identities of the natural-origin estimates, each computed by two routes.
  - name: int_natural__ages
    description: What its runs and its donors make of each natural brood and age, and of the run that it is part of.
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year, age]}}
  - name: int_natural__run_errors
    description: >-
      How far the cautions of each run may move a natural brood: `spawner_error` and `recruit_error` in fish of that
      age, and `later_error` as a share of the recruits of that age and older.
  - name: int_natural__borrowed_rates
    description: >-
      How far the doubtful donors may move the unfished run of each natural brood and age. `run_error` is a share of
      it, and `gap_error` and `unsized_error` are its parts from missing fish and from doubts of unknown size.
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year, age]}}
  - name: int_natural__donor_errors
    description: >-
      How far the rates of each tagged brood and age may be wrong, from its gaps, its few tags and its largest tag.
  - name: int_natural__broods
    description: Each natural-origin brood with its quality.
  - name: int_natural__count_gaps
    description: The years in which a site's count lacks one of the names that it is the sum of.
  - name: int_natural__counts
    description: The count of each site and year. A carcass survey takes the place of any count on file.
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: site, description: "The site's name."}
      - {name: year, description: '{{ doc("return_year") }}'}
      - {name: fish, description: "Spawners of both origins, after any `count_shares`. [fish]"}
      - {name: log_error, description: "The standard deviation of the count's logarithm; 0 unless it is from a carcass survey."}
      - {name: is_broodstock, description: "Whether the fish were taken as broodstock."}
      - {name: female_share, description: "The share of females; one half for a broodstock that states none. [fraction]"}
  - name: int_natural__estimates
    description: >-
      One row per natural-origin series, with lists of its estimates by site, brood, age, month and run year.
  - name: int_natural__brood_recruits
    description: The recruits of each natural-origin brood, or the reason that it could not be reconstructed.
  - name: int_natural__site_spawners
    description: The natural-origin spawners of each series, site, year, sex and age.
  - name: int_natural__other_tags
    description: >-
      The tags at each site that are in no cohort: of other broods, or replaced by an outside escapement.
    data_tests:
      - unique_key: {arguments: {columns: [series, site, year, age, expansion, fish_per_tagged]}}
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: site, description: "The site's name."}
      - {name: year, description: '{{ doc("return_year") }}'}
      - {name: age, description: '{{ doc("age_in_run") }}'}
      - {name: expansion, description: "The tagged fish that one recovery stands for. [fish per tag]"}
      - {name: fish_per_tagged, description: "All fish of the release group over those tagged and clipped. [fish per tagged fish]"}
      - {name: tags, description: "Recoveries, before any expansion. [tags]"}
  - name: int_natural__parents
    description: >-
      The parent spawners of each series and year, and the share of them that sites with no count usually hold.
  - name: int_natural__releases
    description: >-
      What the release file says of each hatchery brood of a series' tagged stock, in its brood years or not.
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year]}}
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: brood_year, description: '{{ doc("brood_year") }}'}
      - {name: represented, description: "All fish of the release groups that have tagged and clipped fish. [fish]"}
      - {name: unrepresented, description: "All fish of the groups that have none. [fish]"}
      - {name: fish_per_counted, description: "The represented fish over those that the cohort counts."}
      - {name: unclipped_share, description: "The share of the represented fish that were not clipped. [fraction]"}
      - {name: unknown_mark_share, description: "The share of them whose mark is not known. [fraction]"}
      - {name: has_untagged_releases, description: "Whether under 90% of the represented fish of all broods were tagged and clipped."}
  - name: int_natural__scales
    description: The scales of each site that were read. The broodstock takes the river's.
    data_tests:
      - unique_key: {arguments: {columns: [series, site, run_year, sex, known_age, read_age, is_sample]}}
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: site, description: "The site's name."}
      - {name: run_year, description: '{{ doc("return_year") }}'}
      - {name: sex, description: "As the input gives it, or both for a series that is not by sex."}
      - {name: known_age, description: "The age that a tag gives; null if there is none."}
      - {name: read_age, description: "The age that the reader gave."}
      - {name: is_sample, description: "Whether the scales sample the run: they are of untagged fish of unknown age."}
      - {name: is_validation, description: "Whether they test the reader: their known age is one of the series' ages."}
      - {name: is_of_series_age, description: "Whether the read age is one of the series' ages."}
      - {name: scales, description: "The number of scales. [scales]"}
  - name: int_natural__selectivity
    description: >-
      The share of the tagged stock's mark-selective catch that natural fish would also have died in. Agencies also
      flag the Chinook of fisheries that are selective for coho alone. So a stock with under 1% of its catch flagged
      keeps the published method, in which natural fish take the rates of clipped ones.
    data_tests:
      - unique_key: {arguments: {columns: [series]}}
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: selective_release_mortality, description: "The stock's mortality of released unclipped fish, or 1 if its catch is not selective. [fraction]"}
  - name: int_natural__site_cautions
    description: >-
      The cautions of a site in a year, or with no site those of the year. `share` is the part of its fish affected.
  - name: int_natural__spawner_tags
    description: >-
      The tagged stock's recoveries at hatcheries and spawning grounds, with the series' site if they have one. A
      count holds hatchery fish whether or not their tags are in a cohort.
  - name: int_natural__pool_contributions
    description: >-
      What each pool of the tagged stock adds to the totals that a series needs, so that they share its draws.
    columns:
      - {name: series, description: '{{ doc("series") }}'}
      - {name: brood_year, description: "The brood of the tagged stock that the pool belongs to."}
      - {name: year, description: "The run year that the total is of."}
      - {name: kind, description: "tagged or hatchery, for those fish at a site; or deaths, for the ocean mortality of unclipped fish."}
      - {name: site, description: "The site's name; null for deaths."}
      - {name: age, description: "The age of the spawners, or the age that borrows the contacts."}
      - {name: month, description: "Months since the birthday; 0 for spawners."}
      - {name: pool, description: "The pool's number in int_cohorts__pools."}
      - {name: weight, description: "What one tagged fish of the pool adds to the total. [fish per tagged fish]"}
  - name: int_natural__unplaced_fish
    description: >-
      Hatchery fish that may be in a year's counts, and that no tag places at a site. They count as natural.
  - name: int_natural__river_runs
    description: The stated river runs of each series, at its ages.
    data_tests:
      - unique_key: {arguments: {columns: [series, year, age]}}
    columns:
      - {name: series, description: The natural-origin series.}
      - {name: year, description: The run year.}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: fish, description: "The run of all origins. [fish]"}
  - name: int_natural__age_totals
    description: The fish of all origins by brood and age, with the doubts of the rates that they take.
