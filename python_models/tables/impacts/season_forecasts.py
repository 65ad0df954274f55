"""The impact rate of each proposed season."""

import numpy as np

from salmon_tables.relations import (
    Dbt,
    Session,
    Table,
    grouped,
    stop_on_errors,
    table,
    with_interval,
)
from salmon_tables.schemas import published_schema
from salmon_tables.strata import INTERVAL, fishery_models

COLUMNS = published_schema("season_forecasts")


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"),
        dbt.ref("chk_impacts__effort"),
        dbt.ref("chk_impacts__contact_rates"),
        dbt.ref("chk_impacts__seasons"),
    )

    seasons = grouped(dbt.ref("int_impacts__seasons"), "season")
    forecasts = fishery_models(
        "forecast",
        dbt.ref("int_impacts__models"),
        dbt.ref("int_impacts__strata"),
        dbt.ref("int_impacts__sources"),
    )
    records = []
    for forecast in forecasts:
        past = forecast.past()
        cap = forecast.settings["cap"]
        for name, strata in seasons.items():
            expected = forecast.forecast(past, forecast.season(strata))
            commercial, recreational = expected.fit.impact_rates(expected.season)
            records.append(
                {
                    **forecast.settings,
                    "season": name,
                    "quality": forecast.settings["capped_quality"],
                    **with_interval("impact_rate", expected.rate(), expected.interval(INTERVAL)),
                    "commercial_impact_rate": commercial,
                    "recreational_impact_rate": recreational,
                    "probability_under_cap": None
                    if cap is None
                    else expected.probability_within(cap),
                    "untagged_impact_rate": -np.expm1(
                        -expected.fit.undetected_hazard(expected.season).sum() / 2
                    ),
                    "outside_impact_rate": np.mean(forecast.settings["outside_impact_rates"]),
                }
            )
    return table(records, COLUMNS)
