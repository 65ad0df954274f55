"""Run the three estimators on one carcass survey."""

import numpy as np

from salmon_methods.numerics import DataError, Floats, interval, limit_size, random_stream
from salmon_methods.surveys import mark_recapture
from salmon_tables.relations import Row, column, with_interval
from salmon_tables.schemas import schema

METHODS = ("cjs", "jolly_seber", "schaefer")
COLUMNS = schema(
    text=["survey", "method", "reason"],
    integer=["period", "handled", "released", "recaptured"],
    boolean=["is_simulated"],
    number=["capture_probability", "survival", "negative_log_likelihood", "abundance", "entries"],
    estimates=["escapement"],
)


def survey_rows(settings: Row, patterns: list[Row]) -> list[Row]:
    """For each method a row with no period, and then its periods."""
    name = settings["survey"]
    replicates = settings["replicates"]
    keys = {"survey": name, "is_simulated": settings["is_simulated"]}
    histories = np.array([pattern["history"] for pattern in patterns], dtype=np.int64)
    periods = histories.shape[1]
    limit_size(f"carcass survey {name}", max(periods**2, len(patterns)), replicates)
    counts = column(patterns, "carcasses").astype(np.int64)
    random = random_stream(settings["seed"], "carcass_survey", name)
    try:
        survey = mark_recapture.summarize(histories, counts[None])
    except DataError as error:
        return [{**keys, "method": method, "reason": str(error)} for method in METHODS]

    lengths = np.array(settings["period_lengths"] or [1.0] * (periods - 1))
    capture, survival, _ = mark_recapture.fit_constant_rates(survey, lengths)
    (escapement,) = mark_recapture.cormack_jolly_seber(
        survey, lengths, capture, survival
    ).escapement
    weights = mark_recapture.resample_carcasses(counts, escapement, replicates, random)
    survey = mark_recapture.summarize(histories, weights)
    capture, survival, loss = mark_recapture.fit_constant_rates(survey, lengths)
    fitted = {
        "capture_probability": capture[0],
        "survival": survival[0],
        "negative_log_likelihood": loss[0],
    }
    estimates = (
        mark_recapture.cormack_jolly_seber(survey, lengths, capture, survival),
        mark_recapture.jolly_seber(survey),
        mark_recapture.schaefer(survey),
    )
    records = []
    for method, estimate in zip(METHODS, estimates, strict=True):
        found = escapement_columns(estimate.escapement, int(counts.sum()))
        records.append({**keys, "method": method, **found, **(fitted if method == "cjs" else {})})
        records += (
            {
                **keys,
                "method": method,
                "period": period + 1,
                "handled": survey.handled[0, period],
                "released": survey.released[0, period],
                "recaptured": recaptured,
                "abundance": estimate.abundance[0, period],
                "survival": estimate.survival[0, period],
                "entries": estimate.entries[0, period],
            }
            for period, recaptured in enumerate(survey.recaptured[0])
            if method != "schaefer"
        )
    return records


def escapement_columns(totals: Floats, handled: int) -> Row:
    """Neither an escapement nor its lower confidence limit can be below the carcasses that were handled."""
    if not totals[0] > 0:
        return {"reason": "the recaptures are too few, or too late, for this method"}
    if round(totals[0]) < handled:
        return {
            "reason": f"it gives {totals[0]:,.0f}, fewer than the {handled:,} carcasses handled, "
            "as when many fish die before the first period or after the last but one"
        }
    bounded = np.maximum(totals, handled)
    return with_interval("escapement", bounded[0], interval(bounded[1:]))
