"""Each contact year forecast from the other years, beside what happened."""

import numpy as np

from salmon_methods.impacts.forecast import Fit, Past
from salmon_tables.relations import Dbt, Row, Session, Table, stop_on_errors, table, with_interval
from salmon_tables.schemas import published_schema
from salmon_tables.strata import INTERVAL, FisheryModel, fishery_models

COLUMNS = published_schema("forecast_errors")


def _leave_one_out(forecast: FisheryModel, past: Past, index: int) -> Row:
    others = past.without(index)
    realized = past.impact_rates[index]
    fit = Fit(others)
    season = past.season(index, fit.effort_per_day)
    fished = past.effort[..., index] > 0
    from_days = season.days_open > 0
    expected = forecast.forecast(others, season)
    rate = expected.rate()
    limits = expected.interval(INTERVAL)
    basis = "days_open" if from_days[fished].all() else "mixed"
    is_doubtful = forecast.settings["contact_years"][index]["is_doubtful"]
    return {
        "year": forecast.years[index],
        "basis": basis if from_days.any() else "effort",
        **with_interval("forecast_rate", rate, limits),
        "realised_rate": realized,
        "error": rate - realized,
        "is_within_interval": None if np.isnan(limits[0]) else limits[0] <= realized <= limits[1],
        "strata_without_rate": (fished & np.isnan(fit.slopes)).sum(),
        "is_simulated": forecast.settings["is_simulated"],
        "stock": forecast.settings["stock"],
        "brood_year": forecast.years[index] - forecast.settings["years_after_brood"],
        "quality": "doubtful" if is_doubtful else forecast.settings["quality"],
    }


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
    records: list[Row] = []
    for forecast in forecasts:
        past = forecast.past()
        records += [_leave_one_out(forecast, past, index) for index in range(past.years)]
    return table(records, COLUMNS)
