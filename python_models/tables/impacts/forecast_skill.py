"""How each contact model would have forecast the past years, against their plain mean."""

from collections.abc import Iterator
from dataclasses import replace

from salmon_methods.impacts.forecast import (
    CONTACT_MODELS,
    forecast_skill,
)
from salmon_tables.records import as_row
from salmon_tables.relations import Dbt, Row, Session, Table, stop_on_errors, table
from salmon_tables.schemas import published_schema
from salmon_tables.strata import FisheryModel, fishery_models

COLUMNS = published_schema("forecast_skill")


def _rows(forecast: FisheryModel) -> Iterator[Row]:
    past = forecast.past()
    for name in CONTACT_MODELS:
        if skill := forecast_skill(replace(past, model=name)):
            keys: Row = {"contact_model": name, "is_used": name == past.model}
            if forecast.settings["doubtful_broods"]:  # one wrong year can decide a squared error
                keys["quality"] = "doubtful"
            yield forecast.settings | keys | as_row(skill)


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"),
        dbt.ref("chk_impacts__effort"),
        dbt.ref("chk_impacts__contact_rates"),
    )

    forecasts = fishery_models(
        "forecast",
        dbt.ref("int_impacts__models"),
        dbt.ref("int_impacts__strata"),
        dbt.ref("int_impacts__sources"),
    )
    return table((row for forecast in forecasts for row in _rows(forecast)), COLUMNS)
