"""How each contact model would have forecast the past years, against their plain mean."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from salmon_methods.impacts.forecast import CONTACT_MODELS, Fit, left_out_forecasts
from salmon_methods.numerics import ratio
from salmon_tables.relations import Dbt, Row, Session, Table, stop_on_errors, table
from salmon_tables.schemas import published_schema
from salmon_tables.strata import FisheryModel, fishery_models

COLUMNS = published_schema("forecast_skill")


def _rows(forecast: FisheryModel) -> Iterator[Row]:
    past = forecast.past()
    realised = past.impact_rates[past.is_fished]
    if (years := len(realised)) < 2:
        return
    baseline = np.sqrt(np.mean(((realised.sum() - realised) / (years - 1) - realised) ** 2))
    for name in CONTACT_MODELS:
        modelled = replace(past, model=name)
        errors = left_out_forecasts(modelled, by_days=True)[past.is_fished] - realised
        rmse = np.sqrt(np.mean(errors**2))
        yield {
            **forecast.settings,
            "contact_model": name,
            "is_used": name == past.model,
            "years": years,
            "effort_power": Fit(modelled).power,
            "bias": errors.mean(),
            "rmse": rmse,
            "baseline_rmse": baseline,
            "skill": 1 - ratio(rmse, baseline),
        }


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("chk_impacts__effort"), dbt.ref("chk_impacts__contact_rates"))

    forecasts = fishery_models(
        "forecast",
        dbt.ref("int_impacts__models"),
        dbt.ref("int_impacts__strata"),
        dbt.ref("int_impacts__sources"),
    )
    return table((row for forecast in forecasts for row in _rows(forecast)), COLUMNS)
