anchors:
  - &program {name: program, data_type: varchar, description: "The program's identifier, which stays the same when data are added."}
  - &brood_year {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}
  - &run_year {name: run_year, data_type: integer, description: "The year of the catch or the return."}
  - &tags {name: tags, data_type: integer, description: '{{ doc("tags") }}'}
  - &tagged {name: tagged, data_type: double, description: "Fish released with a tag. Of a group that is mostly but not wholly clipped, only the clipped ones. [fish]"}
  - &released {name: released, data_type: double, description: "Fish released in these groups, tagged or not. [fish]"}
  - &fish {name: fish, data_type: double, description: "Tagged fish that the recoveries expand to. A tag with no expansion counts as one. [fish]"}
  - &tag_codes {name: tag_codes, data_type: integer, description: "Tag codes released, recovered or not."}
  - &survival {name: survival, data_type: double, description: "Smolt-to-adult return: catch plus escapement over tagged fish released, with no allowance for natural or incidental mortality. Null where half of the brood's fish are missing. [fraction]", config: {meta: {bounds: [0, null]}}}
  - &marine_survival {name: marine_survival, data_type: double, description: "The part of survival that is marine catch. [fraction]", config: {meta: {bounds: [0, null]}}}
  - &river_survival {name: river_survival, data_type: double, description: "The part that is freshwater catch. [fraction]", config: {meta: {bounds: [0, null]}}}
  - &escapement_survival {name: escapement_survival, data_type: double, description: "The part that is escapement to hatcheries, traps and spawning grounds. [fraction]", config: {meta: {bounds: [0, null]}}}
  - &effective_tags {name: effective_tags, data_type: double, description: "The number of equally expanded tags that would be as precise. [tags]"}
  - &escapement_tags {name: escapement_tags, data_type: integer, description: "Recoveries in the escapement. [tags]"}
  - &stray_share {name: stray_share, data_type: double, description: "Escapement away from home, over that at home or away. [fraction]"}
  - &unplaced_share {name: unplaced_share, data_type: double, description: "The share of the escapement that is not known to be home or away. [fraction]"}
  - &mean_age {name: mean_age, data_type: double, description: "Mean age of the escapement. It is too low until the brood is finished. [years]"}
  - &quality {name: quality, data_type: varchar, description: "How far the data support the estimate: sound, doubtful or unusable. The table program_cautions says why."}
  - &stray_quality {name: stray_quality, data_type: varchar, description: "The same for the stray share."}
  - &age_quality {name: age_quality, data_type: varchar, description: "The same for the mean age."}
  - &location_code {name: location_code, data_type: varchar, description: "RMIS's code of the place."}
  - &site {name: site, data_type: varchar, description: "Its name."}
  - &species {name: species, data_type: varchar, description: "RMIS species code: 1 Chinook, 2 coho."}
  - &fate {name: fate, data_type: varchar, description: "marine_catch, river_catch, hatchery, spawning_ground, trap, or outside_escapement for the fish of that input."}
  - &length_code {name: length_code, data_type: integer, description: "RMIS's code of the kind of length, such as 0 for fork length. Kinds are never mixed."}
  - &reason {name: reason, data_type: varchar, description: "Why the row is not sound."}
  - &grade {name: quality, data_type: varchar, description: "How far the data support the estimate: sound, doubtful or unusable."}
  - &simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
  - &lower {data_type: double, description: '{{ doc("lower_limit") }}'}
  - &upper {data_type: double, description: '{{ doc("upper_limit") }}'}
  - &of_a_program {relationships: {arguments: {column_name: program, to: "ref('programs')", field: program}}}

models:
  - name: programs
    description: "One row per tagging program: the releases of one species, source, run, stage, basin, placement and mark."
    config: {tags: [programs], meta: {sheet: 5}}
    data_tests:
      - unique_key: {arguments: {columns: [program]}}
    columns:
      - *program
      - {name: program_name, data_type: varchar, description: "A readable name."}
      - *species
      - {name: hatchery_location_code, data_type: varchar, description: '{{ doc("hatchery_location_code") }}'}
      - {name: run, data_type: varchar, description: "RMIS run code."}
      - {name: stage, data_type: varchar, description: "subyearling, autumn or yearling; null without a release date."}
      - {name: release_basin, data_type: varchar, description: "RMIS basin of the release sites."}
      - {name: placement, data_type: varchar, description: "marine, in_basin or out_of_basin of the hatchery, freshwater where that is unknown, or wild."}
      - {name: mark, data_type: varchar, description: "clipped if at least half of the tagged fish have an adipose clip, or unclipped."}
      - {name: stocks, data_type: varchar, description: "Its stocks of origin."}
      - {name: release_sites, data_type: varchar, description: "Its release sites."}
      - {name: first_brood, data_type: integer, description: "Its first brood year."}
      - {name: last_brood, data_type: integer, description: "Its last brood year."}
      - {name: broods, data_type: integer, description: "Broods with a tagged release."}
      - {name: sound_broods, data_type: integer, description: "Broods whose survival is sound."}
      - *tag_codes
      - *tagged
      - *tags
      - {name: last_age, data_type: integer, description: "The age through which a brood must be reported to be finished."}
      - {name: data_through, data_type: integer, description: "The last run year that its main agencies have reported."}
      - *simulated
      - {name: hatchery_name, data_type: varchar, description: "The name of its hatchery."}

  - name: program_broods
    description: "Survival, straying and mean age, one row per program and brood. Compare a program with its own history, and do not rank hatcheries by survival."
    config: {tags: [programs], meta: {sheet: 6}}
    data_tests:
      - unique_key: {arguments: {columns: [program, brood_year]}}
      - *of_a_program
    columns:
      - *program
      - *brood_year
      - *tag_codes
      - *released
      - *tagged
      - *tags
      - *fish
      - *survival
      - {name: survival_lower, <<: *lower}
      - {name: survival_upper, <<: *upper}
      - *marine_survival
      - *river_survival
      - *escapement_survival
      - *effective_tags
      - *escapement_tags
      - *stray_share
      - {name: stray_share_lower, <<: *lower}
      - {name: stray_share_upper, <<: *upper}
      - *unplaced_share
      - *mean_age
      - {name: mean_age_lower, <<: *lower}
      - {name: mean_age_upper, <<: *upper}
      - {name: unexpanded_tags, data_type: integer, description: "Recoveries with no expansion. [tags]"}
      - {name: release_year_tags, data_type: integer, description: "Recoveries in or before the year of release, such as minijacks and coho jacks, which are excluded. [tags]"}
      - {name: is_finished, data_type: boolean, description: "Whether its last age has been reported."}
      - *quality
      - *stray_quality
      - *age_quality
      - *simulated
      - {name: survival_gap_effect, data_type: double, description: '{{ doc("gap_effect") }}', config: {meta: {bounds: [-1, null]}}}
      - {name: stray_share_gap_effect, data_type: double, description: '{{ doc("gap_effect") }}', config: {meta: {bounds: [-1, 1]}}}
      - {name: mean_age_gap_effect, data_type: double, description: "The same for the mean age. [years]"}
      - {name: missing_share, data_type: double, description: '{{ doc("missing_share") }}'}

  - name: tag_survival
    description: "Survival, straying and mean age, one row per tag code. A code that was never recovered has a survival of 0."
    config: {tags: [programs]}
    data_tests:
      - unique_key: {arguments: {columns: [tag_code]}}
      - *of_a_program
    columns:
      - {name: tag_code, data_type: varchar, description: "The tag code."}
      - *program
      - *brood_year
      - {name: release_site, data_type: varchar, description: "Where it was released."}
      - *released
      - *tagged
      - *tags
      - *fish
      - *survival
      - {name: survival_lower, <<: *lower}
      - {name: survival_upper, <<: *upper}
      - *marine_survival
      - *river_survival
      - *escapement_survival
      - *effective_tags
      - *escapement_tags
      - *stray_share
      - {name: stray_share_lower, <<: *lower}
      - {name: stray_share_upper, <<: *upper}
      - *unplaced_share
      - *mean_age
      - {name: mean_age_lower, <<: *lower}
      - {name: mean_age_upper, <<: *upper}
      - *quality
      - *stray_quality
      - *age_quality
      - *simulated

  - name: program_cautions
    description: "Why a program's brood is doubtful or unusable, one row per program, brood and cause."
    config: {tags: [programs]}
    data_tests:
      - unique_key: {arguments: {columns: [program, brood_year, code]}}
      - *of_a_program
    columns:
      - *program
      - *brood_year
      - {name: code, data_type: varchar, description: '{{ doc("caution_code") }}'}
      - {name: affects, data_type: varchar, description: "Which estimates: all, or one or two of survival, straying and age."}
      - {name: quality, data_type: varchar, description: "What this cause makes them: doubtful or unusable."}
      - {name: share, data_type: double, description: "The share that the message gives, where it has one. [fraction]"}
      - {name: tags, data_type: integer, description: '{{ doc("caution_tags") }}'}
      - {name: message, data_type: varchar, description: "What is wrong, and what to do."}
      - *simulated
      - {name: finding, data_type: varchar, description: '{{ doc("finding") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}
      - {name: gap, data_type: varchar, description: '{{ doc("caution_gap") }}'}

  - name: program_distribution
    description: "Where a brood's fish were caught or returned, one row per program, brood, fate, area, fishery group and gear."
    config: {tags: [programs]}
    data_tests:
      - unique_key: {arguments: {columns: [program, brood_year, fate, area, fishery_group, gear]}}
      - *of_a_program
      - relationships: {arguments: {column_name: area, to: "ref('dim_areas')", field: area}}
      - relationships: {arguments: {column_name: fishery_group, to: "ref('dim_fishery_groups')", field: fishery_group}}
    columns:
      - *program
      - *brood_year
      - *fate
      - {name: area, data_type: varchar, description: "The area of a marine catch: one of dim_areas."}
      - {name: fishery_group, data_type: varchar, description: "The group of a catch: one of dim_fishery_groups, or null if none takes it."}
      - {name: gear, data_type: varchar, description: "troll, net, sport or other."}
      - *tags
      - *fish
      - {name: share, data_type: double, description: "Its share of the brood's recovered fish. [fraction]"}
      - {name: latitude, data_type: double, description: "The mean position of its fish, or else the middle of the area. [degrees north]"}
      - {name: longitude, data_type: double, description: "Likewise. [degrees east]"}
      - *quality
      - *simulated

  - name: stray_flows
    description: "Where each brood returned, one row per program, brood, run year and escapement site."
    config: {tags: [programs]}
    data_tests:
      - unique_key: {arguments: {columns: [program, brood_year, run_year, location_code, is_home]}}
      - *of_a_program
    columns:
      - *program
      - *brood_year
      - *run_year
      - *location_code
      - *site
      - {name: basin, data_type: varchar, description: "Its RMIS basin."}
      - {name: is_home, data_type: boolean, description: "Whether it is home, as the study defines that; null if unknown."}
      - *tags
      - *fish
      - {name: share, data_type: double, description: "Its share of the brood's escapement. [fraction]"}
      - *quality
      - *simulated

  - name: site_composition
    description: "Each program's contribution to a fishery or spawning ground, one row per location, fishery, run year and program."
    config: {tags: [programs]}
    data_tests:
      - unique_key: {arguments: {columns: [location_code, fishery, run_year, program]}}
      - *of_a_program
    columns:
      - *location_code
      - *site
      - {name: fishery, data_type: integer, description: '{{ doc("fishery") }}'}
      - *fate
      - *run_year
      - *program
      - *tags
      - {name: tagged_fish, data_type: double, description: "Tagged fish that the recoveries expand to. [fish]"}
      - {name: fish, data_type: double, description: "Those and the untagged fish of the same release groups. [fish]"}
      - {name: fish_lower, <<: *lower}
      - {name: fish_upper, <<: *upper}
      - {name: share, data_type: double, description: "Its share of the fish of that species that all tags in the inputs expand to there. That is not its share of all fish. [fraction]"}
      - {name: quality, data_type: varchar, description: "That of `fish` and `share`: doubtful with few tags, many that have no expansion, no counts of untagged fish, or where untagged releases would move either by a tenth."}
      - *simulated
      - {name: fish_with_untagged, data_type: double, description: "Those and the fish of the untagged releases that its tag codes represent; null if the files list no such release. [fish]"}
      - {name: quality_with_untagged, data_type: varchar, description: "How far the data support that: sound, doubtful or unusable."}

  - name: hatchery_shares
    description: "The proportion of hatchery-origin fish (pHOS, on a spawning ground), one row per site and run year that has a total count."
    config: {tags: [programs], meta: {sheet: 7}}
    data_tests:
      - unique_key: {arguments: {columns: [site, location_code, fishery, species, runs, run_year]}}
    columns:
      - *site
      - {name: location_code, data_type: varchar, description: "The RMIS codes that the count covers."}
      - {name: fishery, data_type: integer, description: "RMIS fishery code; null for all escapement."}
      - *species
      - {name: runs, data_type: varchar, description: "The RMIS run codes that the count covers; null for all."}
      - *run_year
      - {name: counted, data_type: double, description: "All fish at the site. [fish]"}
      - {name: count_source, data_type: varchar, description: "site_totals or catch_samples."}
      - *tags
      - {name: hatchery_fish, data_type: double, description: "Hatchery fish that all tags in the inputs expand to, with the untagged fish of their groups. [fish]"}
      - {name: hatchery_share, data_type: double, description: "Hatchery fish over the count. It is not capped at 1, and its limits take the count as exact. [fraction]", config: {meta: {bounds: [0, null]}}}
      - {name: hatchery_share_lower, <<: *lower}
      - {name: hatchery_share_upper, <<: *upper}
      - {name: is_minimum, data_type: boolean, description: "True if some hatchery fish cannot be detected: releases with no tags exist or may exist, tags have unknown codes, or the inputs have the recoveries of one hatchery only."}
      - {name: untagged_share, data_type: double, description: "The share of the fish of the site's hatcheries that were in releases with no tags; null if the files list none. [fraction]"}
      - *grade
      - *reason
      - *simulated
      - {name: hatchery_share_with_untagged, data_type: double, description: "The share with the untagged releases that tag codes represent. It tends to be low, and has no interval; null if the files list no such release. [fraction]", config: {meta: {bounds: [0, null]}}}
      - {name: represented_share, data_type: double, description: "The share of the fish released, of the ages that return, that has tags or that nearby tag codes represent. They are those of the main hatchery, and for a spawning ground also those released in its basin. [fraction]"}
      - {name: quality_with_untagged, data_type: varchar, description: "How far the data support the share with untagged releases: sound, doubtful or unusable."}
      - {name: reason_with_untagged, data_type: varchar, description: "Why that is not sound."}
      - {name: hatchery_location_code, data_type: varchar, description: "The hatchery with the most tagged fish at the site, over all years."}
      - {name: unknown_tags, data_type: integer, description: "Tags at the site that are unresolved, or whose release is not in the inputs. [tags]"}

  - name: hatchery_contributions
    description: "Each hatchery's contribution to fisheries, one row per hatchery, species, run year, fate and fishery group. It is of all its tag codes in the inputs."
    config: {tags: [programs], meta: {sheet: 7}}
    data_tests:
      - unique_key: {arguments: {columns: [hatchery_location_code, species, run_year, fate, fishery_group]}}
      - relationships: {arguments: {column_name: fishery_group, to: "ref('dim_fishery_groups')", field: fishery_group}}
    columns:
      - {name: hatchery_location_code, data_type: varchar, description: '{{ doc("hatchery_location_code") }}'}
      - *species
      - *run_year
      - {name: fate, data_type: varchar, description: "marine_catch or river_catch."}
      - {name: fishery_group, data_type: varchar, description: "One of dim_fishery_groups, or null if none takes the catch."}
      - *tags
      - {name: tagged_fish, data_type: double, description: "The hatchery's tagged fish that the recoveries expand to. [fish]"}
      - {name: fish_in_tagged_releases, data_type: double, description: "Those and the untagged fish of the same release groups. [fish]"}
      - {name: fish_with_untagged, data_type: double, description: "The contribution: those and the fish of its untagged releases. It tends to be low, and has no interval; null if the files list no such release. [fish]"}
      - {name: represented_share, data_type: double, description: "The share of the hatchery's fish released, of the ages that are caught, that has tags or that nearby tag codes represent. [fraction]"}
      - {name: quality, data_type: varchar, description: "How far the data support the contribution: sound or doubtful."}
      - {name: year_quality, data_type: varchar, description: "The same for its sum over the year's fisheries."}
      - *reason
      - *simulated

  - name: untagged_releases
    description: "The tag codes that represent each hatchery release that has no tags, one row per release, mark and tag code."
    config: {tags: [programs], meta: {sheet: 9}}
    data_tests:
      - unique_key: {arguments: {columns: [release_id, mark, tag_code]}}
    columns:
      - {name: release_id, data_type: varchar, description: "RMIS's id of the release, which usually begins with `!`."}
      - {name: mark, data_type: varchar, description: "clipped, or unclipped for all its other fish."}
      - {name: tag_code, data_type: varchar, description: "A tag code that represents them; null if none does."}
      - {name: hatchery_location_code, data_type: varchar, description: '{{ doc("hatchery_location_code") }}'}
      - *species
      - {name: run, data_type: varchar, description: "RMIS run code."}
      - *brood_year
      - {name: stage, data_type: varchar, description: "subyearling, autumn or yearling; null without a release date."}
      - {name: release_site, data_type: varchar, description: "Where it was released."}
      - {name: fish, data_type: double, description: "The fish of that mark, divided among its tag codes as their tagged fish are. [fish]"}
      - {name: tier, data_type: varchar, description: "What the tag code shares with the release: site, basin, hatchery, neighbor or region; or stated in `represented_by`."}
      - {name: added_weight, data_type: double, description: "The fish of this release that each tagged fish of the code represents."}
      - {name: applies_to, data_type: varchar, description: "all, or marine_catch if the two were released in different basins or by different hatcheries."}
      - {name: reason, data_type: varchar, description: "Why no tag code represents them, or why the match is in doubt."}
      - {name: source_file, data_type: varchar, description: "The file of the release."}
      - {name: source_row, data_type: integer, description: "Its row."}
      - *simulated

  - name: double_index_broods
    description: "Double-index tag (DIT) pairs, one row per series and brood, and one for the mean of its finished broods. Returns and rates are from age 3, and rates are of landed fish."
    config: {tags: [programs], meta: {sheet: 8}}
    data_tests:
      - unique_key: {arguments: {columns: [series, brood_year]}}
    columns:
      - {name: series, data_type: varchar, description: "The identifier of the pairs of one species, hatchery, run and stage."}
      - {name: series_name, data_type: varchar, description: "A readable name."}
      - {name: hatchery_location_code, data_type: varchar, description: '{{ doc("hatchery_location_code") }}'}
      - *species
      - {name: run, data_type: varchar, description: "RMIS run code."}
      - {name: stage, data_type: varchar, description: "subyearling, autumn or yearling."}
      - {name: brood_year, data_type: integer, description: "The brood; null for the mean of three or more finished broods with 30 hatchery tags a side."}
      - {name: broods, data_type: integer, description: "Broods in the row."}
      - {name: tag_codes, data_type: varchar, description: "The tag codes of both sides of a brood."}
      - {name: clipped_codes, data_type: integer, description: "The number of clipped tag codes."}
      - {name: clipped_released, data_type: double, description: "Their tagged fish released. [fish]"}
      - {name: clipped_tags, data_type: integer, description: "Their recoveries at hatcheries. [tags]"}
      - {name: clipped_return, data_type: double, description: "The fish that those expand to. [fish]"}
      - {name: unclipped_codes, data_type: integer, description: "The number of unclipped tag codes."}
      - {name: unclipped_released, data_type: double, description: "Their tagged fish released. [fish]"}
      - {name: unclipped_tags, data_type: integer, description: "Their recoveries at hatcheries. [tags]"}
      - {name: unclipped_return, data_type: double, description: "The fish that those expand to. [fish]"}
      - {name: release_ratio, data_type: double, description: "Unclipped over clipped fish released."}
      - {name: return_ratio, data_type: double, description: "Unclipped over clipped fish returned."}
      - {name: relative_return, data_type: double, description: "The return rate of unclipped fish over that of clipped ones."}
      - {name: relative_return_lower, <<: *lower}
      - {name: relative_return_upper, <<: *upper}
      - {name: z, data_type: double, description: "The customary test statistic of the difference in return rates. It ignores differences between ponds, so it is too often significant."}
      - {name: expected_relative_return, data_type: double, description: "The relative return that the selective flags predict."}
      - {name: excess_return, data_type: double, description: "The relative return over the expected one."}
      - {name: excess_return_lower, <<: *lower}
      - {name: excess_return_upper, <<: *upper}
      - {name: clipped_rate, data_type: double, description: "The exploitation rate of clipped fish: catch over catch plus escapement. [fraction]"}
      - {name: flag_rate, data_type: double, description: "That of unclipped fish, from the selective flags. [fraction]"}
      - {name: paired_ratio_rate, data_type: double, description: "The same from their own tags where sampling was electronic, and otherwise from the clipped ones. [fraction]"}
      - {name: return_rate, data_type: double, description: "The same from the relative return. It can be negative. [fraction]", config: {meta: {bounds: [null, 1]}}}
      - {name: return_rate_lower, <<: *lower}
      - {name: return_rate_upper, <<: *upper}
      - {name: is_finished, data_type: boolean, description: "Whether its last age has been reported."}
      - {name: quality, data_type: varchar, description: "How far the data support all of the row's estimates: sound, doubtful or unusable."}
      - {name: return_quality, data_type: varchar, description: "The same for the relative return alone."}
      - *reason
      - *simulated

  - name: release_contrasts
    description: "Comparisons of releases within broods, one row per comparison and brood, and one for all its finished broods."
    config: {tags: [programs]}
    data_tests:
      - unique_key: {arguments: {columns: [contrast, brood_year]}}
    columns:
      - {name: contrast, data_type: varchar, description: "The study's name for the comparison, or the identifier of one by placement."}
      - {name: contrast_name, data_type: varchar, description: "A readable name."}
      - {name: treatment, data_type: varchar, description: "The placement that is compared, or treatment."}
      - {name: control, data_type: varchar, description: "The placement that it is compared with, or control."}
      - {name: brood_year, data_type: integer, description: "The brood; null for the geometric mean over broods."}
      - {name: broods, data_type: integer, description: "Broods compared."}
      - {name: treatment_tags, data_type: integer, description: "Recoveries of the treatment. [tags]"}
      - {name: control_tags, data_type: integer, description: "Recoveries of the control. [tags]"}
      - {name: survival_ratio, data_type: double, description: "Survival of the treatment over that of the control."}
      - {name: survival_ratio_lower, <<: *lower}
      - {name: survival_ratio_upper, <<: *upper}
      - {name: marine_ratio, data_type: double, description: "The same for marine catch alone, which both groups meet alike."}
      - {name: marine_ratio_lower, <<: *lower}
      - {name: marine_ratio_upper, <<: *upper}
      - {name: treatment_stray_share, data_type: double, description: "The treatment's stray share. [fraction]"}
      - {name: control_stray_share, data_type: double, description: "The control's stray share. [fraction]"}
      - *grade
      - *reason
      - *simulated
      - {name: stray_quality, data_type: varchar, description: "How far the data support the two stray shares. `quality` is of the ratios."}

  - name: program_sizes
    description: "Length at age, one row per program, brood, age, sample, sex and kind of length."
    config: {tags: [programs]}
    data_tests:
      - unique_key: {arguments: {columns: [program, brood_year, age, sampled_in, sex, length_code]}}
      - *of_a_program
    columns:
      - *program
      - *brood_year
      - {name: age, data_type: integer, description: '{{ doc("age_in_run") }}'}
      - {name: sampled_in, data_type: varchar, description: "escapement, or catch, which size limits truncate."}
      - {name: sex, data_type: varchar, description: "female, male or unknown."}
      - *length_code
      - {name: fish_measured, data_type: integer, description: "Fish measured. [fish]"}
      - {name: mean_length, data_type: double, description: "Their unweighted mean length. [mm]"}
      - {name: mean_length_lower, <<: *lower}
      - {name: mean_length_upper, <<: *upper}
      - {name: sd_length, data_type: double, description: "Its standard deviation. [mm]"}
      - {name: quality, data_type: varchar, description: "doubtful with under 10 fish; otherwise sound."}
      - *simulated

  - name: program_trends
    description: "Trends in the escapement's length at age and mean age, for programs with 15 broods of 10 fish."
    config: {tags: [programs]}
    data_tests:
      - unique_key: {arguments: {columns: [program, measure, age, sex, length_code]}}
      - *of_a_program
    columns:
      - *program
      - {name: measure, data_type: varchar, description: "length or mean_age."}
      - {name: age, data_type: integer, description: "The age, for a length."}
      - {name: sex, data_type: varchar, description: "The sex, for a length."}
      - *length_code
      - {name: broods, data_type: integer, description: "Broods fitted."}
      - {name: first_brood, data_type: integer, description: "The first of them."}
      - {name: last_brood, data_type: integer, description: "The last of them."}
      - {name: mean_value, data_type: double, description: "The mean of the broods, in millimeters or years."}
      - {name: change_per_decade, data_type: double, description: "The slope of brood means on brood year, in millimeters or years per decade. Its limits take broods as independent."}
      - {name: change_per_decade_lower, <<: *lower}
      - {name: change_per_decade_upper, <<: *upper}
      - *grade
      - *reason
      - *simulated

  - name: tagging_needs
    description: "The fish to tag for a wanted precision, one row per program, measure and coefficient of variation."
    config: {tags: [programs], meta: {sheet: 9}}
    data_tests:
      - unique_key: {arguments: {columns: [program, measure, target_cv]}}
      - *of_a_program
    columns:
      - *program
      - {name: measure, data_type: varchar, description: "survival, or exploitation_rate: landed catch over catch plus escapement."}
      - {name: target_cv, data_type: double, description: "The wanted coefficient of variation. [fraction]", config: {meta: {bounds: [0, null]}}}
      - {name: fish_to_tag, data_type: double, description: "Fish per brood that would have given it in three quarters of the last ten finished broods. [fish]"}
      - {name: tag_codes, data_type: integer, description: "The codes to divide them among, for survival."}
      - {name: usual_tagged, data_type: double, description: "The median number tagged in those broods. [fish]"}
      - {name: broods, data_type: integer, description: "Broods that it is based on."}
      - *grade
      - *reason
      - *simulated
