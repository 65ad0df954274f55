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
        fit_covariates,
        with_chops,
    )

    every, counts = (
        np.array([row["history"] for row in patterns]),
        column(patterns, "carcasses").astype(int),
    )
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
    lengths, found = np.array(settings["period_lengths"] or [1.0] * (len(chops) - 1)), []
    for capture, survival in product(covariates, repeat=2):
        random = random_stream(settings["seed"], "carcass_models", settings["survey"])
        pair = covariates[capture], covariates[survival]
        fit = fit_covariates(
            histories, chops, pair, survey, lengths, settings["replicates"], random
        )
        found.append(
            {
                **settings,
                **vars(fit),
                "escapement": None,
                **escapement_columns(fit.escapement, int(counts.sum())),
                "capture": capture,
                "survival": survival,
                "capture_effect": None if pair[0] is None else fit.capture[1],
                "survival_effect": None if pair[1] is None else fit.survival[1],
            }
        )
    support = np.exp((min(column(found, "aicc")) - column(found, "aicc")) / 2)
    return [
        row | {"aicc_weight": weight, "is_best": bool(index == support.argmax())}
        for index, (row, weight) in enumerate(zip(found, support / support.sum(), strict=True))
    ]


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("chk_surveys__histories"))

    carcasses = grouped(dbt.ref("int_surveys__carcasses").filter("list_max(history) > 0"), "survey")
    patterns = grouped(dbt.ref("int_surveys__patterns"), "survey")
    surveys = [one for one in rows(dbt.ref("stg_study__surveys")) if one["survey"] in carcasses]
    return table(
        (
            row
            for one in surveys
            for row in _rows(one, carcasses[one["survey"]], patterns[one["survey"]])
        ),
        COLUMNS,
    )
