"""How each contact model would have forecast the past years, against their plain mean."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from salmon_methods.impacts.forecast import CONTACT_MODELS, Fit, leave_one_out_forecasts
from salmon_methods.numerics import ratio
from salmon_tables.relations import Dbt, Row, Session, Table, stop_on_errors, table
from salmon_tables.schemas import published_schema
from salmon_tables.strata import FisheryModel, fishery_models

COLUMNS = published_schema("forecast_skill")


def _rows(forecast: FisheryModel) -> Iterator[Row]:
    past = forecast.past()
    realized = past.impact_rates[past.is_fished]
    if (years := len(realized)) < 2:
        return
    baseline = np.sqrt(np.mean(((realized.sum() - realized) / (years - 1) - realized) ** 2))
    for name in CONTACT_MODELS:
        modeled = replace(past, model=name)
        errors = leave_one_out_forecasts(modeled, by_days=True)[past.is_fished] - realized
        rmse = np.sqrt(np.mean(errors**2))
        yield {
            **forecast.settings,
            "contact_model": name,
            "is_used": name == past.model,
            "years": years,
            "effort_power": Fit(modeled).power,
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
