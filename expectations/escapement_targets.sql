select *, lag(multiplier) over (order by probability) - multiplier as fall_with_probability from escapement_targets
