models:
  - name: int_coverage__releases
    description: >-
      Every tagged release with its origin, its basins and its main ages. A family is the releases of one hatchery,
      species and run, with yearlings apart.
  - name: int_coverage__codes
    description: >-
      The tag codes of each source: a stock under a scenario, a program, or a family whose pattern one of those may
      borrow. A part is a source's fish from one hatchery.
  - name: int_coverage__broods
    description: The broods of each stock and program.
  - name: int_coverage__recoveries
    description: >-
      Each source's tags and tagged fish by age and place. `omission` says why an estimate does not count them as
      they are.
  - name: int_coverage__idle_fisheries
    description: The years in which the effort of a stock's hindcast or forecast shows that a sector hardly fished.
  - name: int_coverage__empty_strata
    description: >-
      The years in which catch/sample records show almost no catch at the sites where a source's fish are usually
      caught. A site with no record may only be unreported.
  - name: int_coverage__program_zeros
    description: The `true_zeros` of the section `programs`, for each program that they hold for.
  - name: int_coverage__statements
    description: The places and years that are known to have been closed, empty or unsampled.
  - name: int_coverage__cells
    description: One row per part, brood, age and place, including those with no tag.
    columns:
      - {name: source_id, description: "The stock and scenario, program or family."}
      - {name: part_id, description: "Its fish from one hatchery."}
      - {name: pattern_id, description: "The part whose ages and places it follows: its own, or its family."}
      - {name: brood_year, description: '{{ doc("brood_year") }}'}
      - {name: age, description: "The run year less the brood year. [years]"}
      - {name: run_year, description: "The year of the catch or the return."}
      - {name: place, description: "As in recovery_coverage."}
      - {name: is_catch, description: "Whether the place is a fishery."}
      - {name: tagged, description: "The tagged fish released in this part and brood. [fish]"}
      - {name: tags, description: "Tags recovered, or the fish of an outside escapement. [tags]"}
      - {name: fish, description: "The tagged fish that they expand to. [fish]"}
      - {name: statement, description: "closed, declared, unsampled, yet_to_come, given (by an outside escapement) or replaced (by one). Only a cell with none can be a gap."}
      - {name: has_place, description: "Whether the part has a tag in this place in any year, or was released at the main site of its family."}
      - {name: is_of_one_brood, description: "Whether only one of the pattern's many broods has a tag in this place."}
      - {name: expansion, description: "The mean expansion of its tags in this place."}
      - {name: ocean_share, description: "The share of this place's fish that are caught before they mature. [fraction]"}
      - {name: ocean_age_shift, description: "What a stock adds to `age` for those fish on average, since its ocean ages turn at the birthday. [years]"}
      - {name: stray_share, description: "The share of a program's fish in this place that are strays. [fraction]"}
      - {name: gap_share, description: "A gap has at most this share of its expected tags. [fraction]"}
      - {name: gap_tags, description: "A gap has at least this many expected tags. [tags]"}
  - name: int_coverage__absent_agencies
    description: The fish that an agency would have reported in a run year for which the inputs have no row of it.
  - name: int_coverage__filled
    description: The years and places of a stock that counts or stated rates fill, and whether they fill all of it.
  - name: int_coverage__absent_gears
    description: The fish of a net or sport fishery that has no tag for a year or two, in a place that has others.
  - name: int_coverage__missing_fish
    description: The tagged fish that each brood lacks, by age, place and reason. Those counted in error are negative.
  - name: int_coverage__river_spawners
    description: >-
      The parts whose whole escapement is that of one or two surveyed sites, with no stray to a hatchery or trap, in
      a study with no locations. That is how the data of fish that are left to spawn in the river look.
  - name: int_coverage__shared_gaps
    description: The years and fisheries in which a source seems to share a gap of another run of its hatchery.
  - name: int_coverage__absences
    description: >-
      What is missing by an amount that the data cannot show: a hatchery's returns or all catch in every year, or a
      main year of a source that has too few broods for a pattern.
  - name: int_coverage__cohort_missing
    description: A stock's missing fish as its cohorts count them, by age, run year and reason.
  - name: int_coverage__cohort_ages
    description: The fish that each cohort has and lacks at each age.
    columns:
      - {name: stock, description: '{{ doc("stock") }}'}
      - {name: scenario, description: '{{ doc("scenario") }}'}
      - {name: brood_year, description: '{{ doc("brood_year") }}'}
      - {name: age, description: "The cohort's age. [years]"}
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: released, description: "The fish released. [fish]"}
      - {name: months_without_mortality, description: "The first months of age 2, which the fish spent in the hatchery."}
      - {name: impacts, description: "Ocean fishing mortality. [fish]"}
      - {name: missing_impacts, description: "That which is missing. [fish]"}
      - {name: river_harvest, description: "Terminal catch. [fish]"}
      - {name: missing_river_harvest, description: "That which is missing. [fish]"}
      - {name: spawners, description: "Escapement. [fish]"}
      - {name: missing_spawners, description: "That which is missing. [fish]"}
  - name: int_coverage__effects
    description: How far the missing fish would move each brood's estimates, and whether that is far enough to grade it.
  - name: int_coverage__causes
    description: The causes that a moved brood's cautions name, each with its size, its effect and its remedy in words.
  - name: int_coverage__fits
    description: >-
      The cells with `expected_tags` and `is_gap`. `is_year_gap` marks a whole run year, and `is_age_gap` one age of
      one brood.
  - name: int_coverage__cohort_effects
    description: The change in each cohort's exploitation rate and survival if its missing fish were added.
