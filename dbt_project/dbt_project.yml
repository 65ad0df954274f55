name: salmon_warehouse
profile: salmon_warehouse

model-paths: ["../models", "../python_models/tables"]
seed-paths: ["../seeds"]
macro-paths: [macros]
test-paths: [tests]

flags:
  send_anonymous_usage_stats: false

# The next program to open the database then has no log to replay.
on-run-end: [checkpoint]

models:
  salmon_warehouse:
    # Most staging models read their values from text, which should happen once. The others are views.
    +materialized: table
    marts:
      +contract: {enforced: true}

seeds:
  # dbt-duckdb's fast load puts the absolute path of the last parse into its SQL, unquoted. That fails
  # in a folder that has been moved, or that has an apostrophe in its name.
  +fast: false
