"""Fit each stock's length at age and month to its own landed fish."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from salmon_methods.numerics import MONTHS, random_stream
from salmon_methods.sizes.length_at_age import (
    LegalLengths,
    SizeDraws,
    draw_sizes,
    fit_legal_lengths,
)
from salmon_tables.relations import Row, column
from salmon_tables.schemas import schema

FEWEST_OF_A_MONTH, FEWEST_OF_AN_AGE = 21, 5
FITS = pa.schema(
    [
        *schema(
            text=["input_id", "source"], integer=["age", "month", "fish"], number=["mean", "sd"]
        ),
        ("mean_draws", pa.list_(pa.float64())),
        ("sd_draws", pa.list_(pa.float64())),
    ]
)


def fit_stock(lengths: list[Row], seed: int) -> list[Row]:
    """By month where two months can be fitted, and otherwise by age. None at all is an empty list."""
    months, ages = _by(lengths, "age", "month"), _by(lengths, "age")
    fits = [_fit_month(month, seed) for month in months]
    if sum(map(bool, fits)) < 2:
        fits = [
            fit or _fit(month, "assumed_variation", FEWEST_OF_A_MONTH, seed)
            for fit, month in zip(fits, months, strict=True)
        ]
    if sum(map(bool, fits)) < 2:
        fits = [_fit(age, "pooled_months", FEWEST_OF_AN_AGE, seed) for age in ages]
    return [fit for fit in fits if fit]


def shortfall(lengths: list[Row]) -> str:
    """Why `fit_stock` found no fit."""
    most = max((column(age, "fish").sum() for age in _by(lengths, "age")), default=0)
    if most < FEWEST_OF_AN_AGE:
        return (
            f"needs {FEWEST_OF_AN_AGE} legal fish of one age that were caught by hook at sea and "
            f"have a fork length, and no age has more than {most:.0f}"
        )
    return (
        "found no plausible fit: the lengths do not vary, or crowd against the size limit. "
        "The limits may be wrong"
    )


def size_draws(fits: list[Row], min_proportion_legal: float) -> SizeDraws:
    """From one stock's rows of `FITS`."""
    fits = sorted(fits, key=lambda fit: (fit["age"], fit["month"]))
    return SizeDraws(
        column(fits, "age") * MONTHS + column(fits, "month") - 1,
        np.array([[fit["mean"], *fit["mean_draws"]] for fit in fits]),
        np.array([[fit["sd"], *fit["sd_draws"]] for fit in fits]),
        min_proportion_legal,
    )


def _by(lengths: list[Row], *keys: str) -> list[list[Row]]:
    groups = defaultdict(list)
    for row in lengths:
        groups[tuple(row[key] for key in keys)].append(row)
    return list(groups.values())


def _fit_month(lengths: list[Row], seed: int) -> Row | None:
    """From sport fish whose size limit is on file, or from all if those are too few."""

    def attempts() -> Iterator[Row | None]:
        sport = [row for row in lengths if row["is_preferred"]]
        yield _fit(sport, "sport", FEWEST_OF_A_MONTH, seed)
        yield _fit(lengths, "all", FEWEST_OF_A_MONTH, seed)

    return next(filter(None, attempts()), None)


def _fit(lengths: list[Row], source: str, fewest: int, seed: int) -> Row | None:
    fish = LegalLengths(*(column(lengths, name) for name in ("inches", "size_limit", "fish")))
    if fish.counts.sum() < fewest:
        return None
    found = fit_legal_lengths(fish, assumes_variation=source not in ("sport", "all"))
    if found is None:
        return None
    age = lengths[0]["age"]
    month = round(np.average(column(lengths, "month"), weights=fish.counts))
    means, deviations = draw_sizes(fish, *found, random_stream(seed, "sizes", age, month))
    return {
        "input_id": lengths[0]["input_id"],
        "age": age,
        "month": month,
        "mean": found[0],
        "sd": found[1],
        "source": source,
        "fish": int(fish.counts.sum()),
        "mean_draws": means,
        "sd_draws": deviations,
    }
