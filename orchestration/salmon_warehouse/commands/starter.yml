# yaml-language-server: $schema=study.schema.json
# A salmon-warehouse study. Paths are relative to this file, and may be globs or lists.
# `salmon-warehouse check` reads everything and reports each problem; `refresh` builds the warehouse.
format: 2
name: My study
seed: 1           # the same seed gives the same intervals
replicates: 1000  # bootstrap replicates
export_empty_tables: false  # `exports` then has only the tables that have rows

inputs:
  # RMIS exports, as downloaded. Put them beside these templates, or in their place.
  releases: inputs/releases*
  recoveries: inputs/recoveries*
  newer_files: replace_tag_codes  # a later download replaces the agencies' run years that were resubmitted
  # These may stay empty. Areas then come from location codes, and limits from the defaults.
  overrides: inputs/overrides.csv
  site_areas: inputs/site_areas.csv
  size_limits: inputs/size_limits.csv
  release_mortality: inputs/release_mortality.csv

# In place of downloading by hand, `salmon-warehouse fetch` can get RMIS's public files:
# fetch: {source: bulk}

# Survival, straying and size of every tagged program, with no stock to define:
# programs: {}

# `salmon-warehouse releases` lists the hatcheries, runs and broods in your files.
stocks:
#  my_stock:
#    releases: {hatchery_location_code: 6FCSABAT CNFH, run: 3}  # any columns of the release file
#    exclude: {tag_code: [062763]}         # groups to exclude, if any
#    brood_years: [2010, 2018]            # first and last
#    birth_month: 9                       # the first month after maturing fish have left the ocean
#    size_at_age: inputs/size_at_age.csv  # total length in inches; or `fit_sizes: true`
#    scenarios:                           # the same stock with some keys changed
#      landed_only: {nonlanded_mortality: false}
