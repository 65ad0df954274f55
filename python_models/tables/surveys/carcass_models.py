"""Each survey's escapement under every pairing of covariates of capture and survival."""

from itertools import product

import numpy as np

from salmon_methods.numerics import DataError, Floats, random_stream
from salmon_methods.surveys.mark_recapture import summarize
from salmon_tables.relations import (
    Dbt,
    Row,
    Session,
    Table,
    column,
    grouped,
    rows,
    stop_on_errors,
    table,
)
from salmon_tables.schemas import published_schema
from salmon_tables.surveys import escapement_columns

COLUMNS = published_schema("carcass_models")


def _rows(settings: Row, carcasses: list[Row], patterns: list[Row]) -> list[Row]:
    from salmon_methods.surveys.carcass_covariates import (  # slow to import
        aicc_weights,
        fit_covariates,
        with_chops,
    )

    every = np.array([row["history"] for row in patterns])
    counts = column(patterns, "carcasses").astype(int)
    try:
        survey = summarize(every, counts[None])
    except DataError as error:
        return [{**settings, "capture": "constant", "survival": "constant", "reason": str(error)}]
    histories = np.array([row["history"] for row in carcasses])
    chops = counts @ (every > 0) - (histories > 0).sum(axis=0)
    covariates: dict[str, Floats | None] = {"constant": None}
    for name, values in (
        ("sex", np.array([row["sex"] == "F" for row in carcasses], dtype=float)),
        ("length", column(carcasses, "length")),
    ):
        if len(np.unique(values[~np.isnan(values)])) > 1:
            covariates[name] = with_chops(
                histories, np.nan_to_num(values, nan=float(np.nanmean(values))), chops
            )
    lengths = np.array(settings["period_lengths"] or [1.0] * (len(chops) - 1))
    found = []
    for capture, survival in product(covariates, repeat=2):
        fit = fit_covariates(
            histories=histories,
            chops=chops,
            capture_covariate=covariates[capture],
            survival_covariate=covariates[survival],
            survey=survey,
            lengths=lengths,
            replicates=settings["replicates"],
            random=random_stream(settings["seed"], "carcass_models", settings["survey"]),
        )
        found.append(
            {
                **settings,
                **escapement_columns(fit.escapement, int(counts.sum())),
                "negative_log_likelihood": fit.negative_log_likelihood,
                "aicc": fit.aicc,
                "capture": capture,
                "survival": survival,
                "capture_effect": None if capture == "constant" else fit.capture[1],
                "survival_effect": None if survival == "constant" else fit.survival[1],
            }
        )
    weights = aicc_weights(column(found, "aicc"))
    return [
        row | {"aicc_weight": weights[index], "is_best": bool(index == weights.argmax())}
        for index, row in enumerate(found)
    ]


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("check_catalog"), dbt.ref("chk_surveys__histories"))

    carcasses = grouped(dbt.ref("int_surveys__carcasses").filter("list_max(history) > 0"), "survey")
    patterns = grouped(dbt.ref("int_surveys__patterns"), "survey")
    records: list[Row] = []
    for settings in rows(dbt.ref("stg_study__surveys")):
        name = settings["survey"]
        if name in carcasses:
            records += _rows(settings, carcasses[name], patterns[name])
    return table(records, COLUMNS)
