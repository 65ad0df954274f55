select
    models.*,
    run.seed,
    coalesce(models.stated_start_month, stocks.birth_month) as start_month,
    -- A year's projection follows the brood that is of the wanted age for most of its twelve months.
    models.age - 1 + (stocks.birthday > 12)::integer + (start_month - stocks.birth_month < -6)::integer
    - (start_month - stocks.birth_month > 6)::integer as years_after_brood,
    stocks.size_input_id,
    stocks.min_proportion_legal,
    stocks.nonlanded_mortality,
    stocks.dropoff_mortality,
    stocks.commercial_size_limit,
    stocks.recreational_size_limit,
    stocks.commercial_release_mortality,
    stocks.recreational_release_mortality,
    stocks.commercial_imposed_mortality,
    stocks.recreational_imposed_mortality,
    stocks.release_mortality_scale,
    stocks.is_simulated
from {{ ref('stg_study__fishery_models') }} as models
inner join {{ ref('int_stocks__settings') }} as stocks
    on models.stock = stocks.stock and models.stock_scenario = stocks.scenario
cross join {{ ref('stg_study__run') }} as run
