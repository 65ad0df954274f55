models:
  - name: int_goals__broods
    description: Each brood of each spawner-recruit series, with its covariates in the study's order.
  - name: int_goals__curves
    description: Both curves of each spawner-recruit series.
  - name: int_goals__escapement_choices
    description: The rows of `escapement_choices`, for the models that build on them.
  - name: int_goals__escapement_goals
    description: The rows of `escapement_goals`, for the models that build on them.
  - name: int_goals__escapement_targets
    description: The rows of `escapement_targets`, for the models that build on them.
  - name: int_goals__grid
    description: The goal for each fraction of production and probability. With no series, for the hatcheries.
  - name: int_goals__outcome_errors
    description: The rows of `outcome_errors`, for the models that build on them.
  - name: int_goals__quality
    description: How far each series' broods support its curves.
  - name: int_goals__spawner_recruit_fits
    description: The rows of `spawner_recruit_fits`, for the models that build on them.
  - name: int_goals__years
    description: The years that each series is judged over; with no series, those of the hatchery goals alone.
