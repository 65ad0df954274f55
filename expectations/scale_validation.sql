select *, 1 - sum(probability) over (partition by series, run_year, known_age) as missing_share from scale_validation
