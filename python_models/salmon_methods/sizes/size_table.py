"""Fit a stock's length at age and month to its own landed fish."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from salmon_methods.numerics import Floats, random_stream
from salmon_methods.sizes.length_at_age import LegalLengths, draw_sizes, fit_legal_lengths

FEWEST_OF_A_MONTH = 21
FEWEST_OF_AN_AGE = 5

Source = Literal["sport", "all", "assumed_variation", "pooled_months"]


@dataclass(frozen=True)
class LengthCount:
    """Landed fish of one age, month, length and size limit."""

    age: int
    month: int
    inches: float
    size_limit: float
    fish: float
    is_preferred: bool
    """Whether they are sport fish whose size limit is on file."""


@dataclass(frozen=True)
class SizeFit:
    """Lengths are in inches."""

    age: int
    month: int
    mean: float
    sd: float
    source: Source
    fish: int
    mean_draws: Floats
    sd_draws: Floats


def fit_size_table(lengths: Sequence[LengthCount], seed: int) -> list[SizeFit]:
    """By month where two months can be fitted, and otherwise by age. None at all is an empty list."""
    months = _grouped(lengths, by_month=True)
    fits = [_fit_month(month, seed) for month in months]
    if len(_successful(fits)) < 2:
        fits = [
            fit or _fit(month, "assumed_variation", seed)
            for fit, month in zip(fits, months, strict=True)
        ]
    if len(_successful(fits)) < 2:
        fits = [_fit(age, "pooled_months", seed) for age in _grouped(lengths, by_month=False)]
    return _successful(fits)


def shortfall(lengths: Sequence[LengthCount]) -> str:
    """Why `fit_size_table` found no fit."""
    ages = _grouped(lengths, by_month=False)
    most = max((sum(count.fish for count in age) for age in ages), default=0)
    if most < FEWEST_OF_AN_AGE:
        return (
            f"needs {FEWEST_OF_AN_AGE} legal fish of one age that were caught by hook at sea and "
            f"have a fork length, and no age has more than {most:.0f}"
        )
    return (
        "found no plausible fit: the lengths do not vary, or crowd against the size limit. "
        "The limits may be wrong"
    )


def _grouped(lengths: Sequence[LengthCount], *, by_month: bool) -> list[list[LengthCount]]:
    groups = defaultdict(list)
    for count in lengths:
        groups[count.age, count.month if by_month else None].append(count)
    return list(groups.values())


def _successful(fits: Sequence[SizeFit | None]) -> list[SizeFit]:
    return [fit for fit in fits if fit]


def _fit_month(lengths: Sequence[LengthCount], seed: int) -> SizeFit | None:
    """From sport fish whose size limit is on file, or from all if those are too few."""
    sport = [count for count in lengths if count.is_preferred]
    return _fit(sport, "sport", seed) or _fit(lengths, "all", seed)


def _fit(lengths: Sequence[LengthCount], source: Source, seed: int) -> SizeFit | None:
    fish = LegalLengths(
        lengths=np.array([count.inches for count in lengths], dtype=float),
        limits=np.array([count.size_limit for count in lengths], dtype=float),
        counts=np.array([count.fish for count in lengths], dtype=float),
    )
    fewest = FEWEST_OF_AN_AGE if source == "pooled_months" else FEWEST_OF_A_MONTH
    if fish.counts.sum() < fewest:
        return None
    found = fit_legal_lengths(fish, assumes_variation=source not in ("sport", "all"))
    if found is None:
        return None
    mean, sd = found
    age = lengths[0].age
    month = round(np.average([count.month for count in lengths], weights=fish.counts))
    mean_draws, sd_draws = draw_sizes(fish, mean, sd, random_stream(seed, "sizes", age, month))
    return SizeFit(
        age=age,
        month=month,
        mean=mean,
        sd=sd,
        source=source,
        fish=int(fish.counts.sum()),
        mean_draws=mean_draws,
        sd_draws=sd_draws,
    )
