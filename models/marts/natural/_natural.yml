anchors:
  - &brood_year {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}
  - &age {name: age, data_type: integer, description: '{{ doc("age") }}'}
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &month {name: month, data_type: integer, description: '{{ doc("month") }}'}
  - &simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
  - &lower {data_type: double, description: Lower limit of the 95% interval, from scales and tags together.}
  - &upper {data_type: double, description: Upper limit of the 95% interval, from scales and tags together.}
  - &series {name: series, data_type: varchar, description: The natural-origin series' name in the study file.}
  - &sex {name: sex, data_type: varchar, description: "female, male or both."}
  - &quality {name: quality, data_type: varchar, description: "sound, doubtful or unusable. natural_cautions says why."}

models:
  - name: natural_cautions
    description: "Why a natural-origin brood, or a site in a year, is doubtful or unusable. One row per cause."
    config: {tags: [natural_origin], meta: {sheet: 1}}
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year, year, site, code, message]}}
    columns:
      - *series
      - {name: brood_year, data_type: integer, description: "The brood, in a row about one."}
      - {name: year, data_type: integer, description: "The run year, in a row about a site."}
      - {name: site, data_type: varchar, description: "The site."}
      - {name: code, data_type: varchar, description: '{{ doc("caution_code") }}'}
      - {name: quality, data_type: varchar, description: "What this cause makes it: doubtful or unusable."}
      - {name: share, data_type: double, description: "The share of the year's fish that the cause affects, or of the brood's recruits that it may move. [fraction]"}
      - {name: message, data_type: varchar, description: "What is wrong, and how to resolve it."}
      - *simulated
      - {name: finding, data_type: varchar, description: '{{ doc("finding") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}

  - name: natural_cohorts
    description: "One row per natural-origin series, sex, brood and age. An unusable brood has none."
    config: {tags: [natural_origin], meta: {sheet: 60}}
    data_tests:
      - unique_key: {arguments: {columns: [series, sex, brood_year, age]}}
    columns:
      - *series
      - *sex
      - *brood_year
      - *age
      - {name: spawners, data_type: double, description: "Natural-origin fish that reached a spawning ground or hatchery. [fish]"}
      - {name: spawners_lower, <<: *lower}
      - {name: spawners_upper, <<: *upper}
      - {name: ocean_abundance, data_type: double, description: '{{ doc("ocean_abundance_at_age") }}'}
      - {name: ocean_abundance_lower, <<: *lower}
      - {name: ocean_abundance_upper, <<: *upper}
      - {name: impacts, data_type: double, description: "Ocean fishing mortality. [fish]"}
      - {name: impact_rate, data_type: double, description: "Impacts over abundance at the start of the age, borrowed from the tagged stock. [fraction]"}
      - {name: impact_rate_lower, <<: *lower}
      - {name: impact_rate_upper, <<: *upper}
      - {name: maturation_rate, data_type: double, description: "The run over the run plus the fish that stay; 1 if there are none of either. [fraction]"}
      - {name: maturation_rate_lower, <<: *lower}
      - {name: maturation_rate_upper, <<: *upper}
      - {name: river_run, data_type: double, description: "Spawners and river harvest. [fish]"}
      - {name: unfished_run, data_type: double, description: "The run that there would have been with no fishing at any age. [fish]"}
      - {name: unfished_run_lower, <<: *lower}
      - {name: unfished_run_upper, <<: *upper}
      - *simulated
      - &age_quality {name: quality, data_type: varchar, description: "That of the brood, which natural_cautions explains. One age of a sound brood is doubtful if it takes a doubtful rate, or if a caution moves that age."}

  - name: natural_abundance
    description: "One row per natural-origin series, brood and month of life, where the tagged stock has the monthly method."
    config: {tags: [natural_origin]}
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year, age, month]}}
      - relationships: {arguments: {column_name: month, to: "ref('dim_months')", field: month}}
    columns:
      - *series
      - *brood_year
      - *age
      - *year
      - *month
      - {name: ocean_abundance, data_type: double, description: '{{ doc("ocean_abundance_in_month") }}'}
      - {name: impacts, data_type: double, description: '{{ doc("impacts_in_month") }}'}
      - *simulated
      - *age_quality

  - name: natural_recruits
    description: "One row per natural-origin series and brood."
    config: {tags: [natural_origin], meta: {sheet: 62}}
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year]}}
    columns:
      - *series
      - *brood_year
      - {name: parent_spawners, data_type: double, description: "Spawners in natural areas in the brood year, of any origin. [fish]"}
      - {name: recruits, data_type: double, description: "Adult-equivalent recruits: the brood's runs at all ages with no fishing. [fish]"}
      - {name: recruits_lower, <<: *lower}
      - {name: recruits_upper, <<: *upper}
      - {name: recruits_per_spawner, data_type: double, description: "Recruits over parent spawners. [ratio]"}
      - {name: spawner_reduction_rate, data_type: double, description: "Share of the recruits lost to fishing. [fraction]"}
      - {name: spawner_reduction_rate_lower, <<: *lower}
      - {name: spawner_reduction_rate_upper, <<: *upper}
      - *simulated
      - *quality
      - {name: tagged_stock, data_type: varchar, description: "The stock that supplies its rates."}

  - name: natural_spawners
    description: "One row per natural-origin series, site, run year, age and sex."
    config: {tags: [natural_origin]}
    data_tests:
      - unique_key: {arguments: {columns: [series, site, year, age, sex]}}
    columns:
      - *series
      - {name: site, data_type: varchar, description: "The site's name; river or broodstock in a series that names none."}
      - {name: year, data_type: integer, description: "The run year."}
      - *age
      - *sex
      - {name: spawners, data_type: double, description: "Natural-origin fish; null with no scales. [fish]"}
      - {name: spawners_lower, <<: *lower}
      - {name: spawners_upper, <<: *upper}
      - {name: counted, data_type: double, description: "The site's count in the year, of all ages, sexes and origins. [fish]"}
      - {name: tagged_fish, data_type: double, description: "The tagged fish of the stock among them. [fish]"}
      - {name: hatchery_fish, data_type: double, description: "The hatchery fish, tagged or not, that those imply. [fish]"}
      - {name: scales, data_type: integer, description: "Scales of untagged fish of this site, year and sex."}
      - {name: share, data_type: double, description: "This age's share of those, adjusted for reading error. [fraction]"}
      - {name: clipped_fish, data_type: double, description: "How far below 0 the spawners would have been. [fish]"}
      - {name: matrix, data_type: varchar, description: "Whose known-age scales adjust the reads: site, all_sites or none."}
      - *simulated
      - *quality

  - name: run_totals
    description: "Hatchery and natural fish by run year, over the series' ages. One row per series, origin and year in which every age was reconstructed. Counts are taken as exact, so the interval of total spawners is far too narrow."
    config: {tags: [natural_origin], meta: {sheet: 64}}
    data_tests:
      - unique_key: {arguments: {columns: [series, year, origin]}}
    columns:
      - *series
      - {name: year, data_type: integer, description: "The run year."}
      - {name: origin, data_type: varchar, description: "natural, hatchery or total."}
      - {name: spawners, data_type: double, description: "Fish that reached a spawning ground or hatchery. [fish]"}
      - {name: spawners_lower, <<: *lower}
      - {name: spawners_upper, <<: *upper}
      - {name: unfished_run, data_type: double, description: "The run that there would have been with no fishing at any age. [fish]"}
      - {name: unfished_run_lower, <<: *lower}
      - {name: unfished_run_upper, <<: *upper}
      - {name: spawner_reduction_rate, data_type: double, description: "One less the spawners over that. [fraction]"}
      - {name: spawner_reduction_rate_lower, <<: *lower}
      - {name: spawner_reduction_rate_upper, <<: *upper}
      - {name: adult_abundance, data_type: double, description: "Fish of age 3 and older at sea, at the start of the twelve months that end with this run. [fish]"}
      - {name: adult_abundance_lower, <<: *lower}
      - {name: adult_abundance_upper, <<: *upper}
      - {name: adult_impacts, data_type: double, description: "Their ocean fishing mortality in those months. [fish]"}
      - *simulated
      - *quality

  - name: age_totals
    description: "Hatchery and natural fish together, one row per series, run year and age. A brood that is not complete has its run and its harvest rate alone. Stated runs are taken as exact."
    config: {tags: [natural_origin], meta: {sheet: 66}}
    data_tests:
      - unique_key: {arguments: {columns: [series, year, age]}}
    columns:
      - *series
      - {name: year, data_type: integer, description: "The run year, in which the age ends."}
      - *age
      - *brood_year
      - {name: river_run, data_type: double, description: "The fish that entered the river. [fish]"}
      - {name: ocean_abundance, data_type: double, description: '{{ doc("ocean_abundance_at_age") }}'}
      - {name: ocean_abundance_lower, <<: *lower}
      - {name: ocean_abundance_upper, <<: *upper}
      - {name: ocean_harvest, data_type: double, description: "The fish landed at sea at this age. [fish]"}
      - {name: ocean_harvest_lower, <<: *lower}
      - {name: ocean_harvest_upper, <<: *upper}
      - {name: maturation_rate, data_type: double, description: "The run over the run plus the fish that stay; 1 if there are none of either. [fraction]"}
      - {name: maturation_rate_lower, <<: *lower}
      - {name: maturation_rate_upper, <<: *upper}
      - {name: ocean_harvest_rate, data_type: double, description: "The ocean harvest over the abundance at the start of the age. [fraction]"}
      - {name: ocean_harvest_rate_lower, <<: *lower}
      - {name: ocean_harvest_rate_upper, <<: *upper}
      - {name: spawners_per_fish, data_type: double, description: "The spawners of this year that one fish of that abundance would have given with no fishing. [ratio]"}
      - {name: quality, data_type: varchar, description: "sound or doubtful; unusable where there is only a run."}
      - {name: reason, data_type: varchar, description: "Why it is not sound."}
      - *simulated
