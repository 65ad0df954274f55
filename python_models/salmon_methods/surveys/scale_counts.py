"""Counts of scales, as the tables that an age composition is estimated from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from salmon_methods.numerics import Floats


@dataclass(frozen=True)
class ScaleCount:
    """The scales of one run year that have the same read age and known age."""

    run_year: int
    read_age: int
    known_age: int | None
    scales: float
    is_sample: bool
    """Whether they are part of the sample of the run's ages."""
    is_validation: bool
    """Whether they are part of the validation matrix."""


def read_ages(counts: Iterable[ScaleCount], ages: Sequence[int], year: int) -> Floats:
    """One year's sample by read age; (ages,)."""
    reads = np.zeros(len(ages))
    for count in counts:
        if count.is_sample and count.run_year == year:
            reads[ages.index(count.read_age)] += count.scales
    return reads


def validation_matrix(
    counts: Iterable[ScaleCount], ages: Sequence[int], year: int | None = None
) -> Floats:
    """The known-age scales of one year, or of all, by known age and read age; (ages, ages)."""
    matrix = np.zeros((len(ages), len(ages)))
    for count in counts:
        if count.is_validation and year in (None, count.run_year):
            matrix[ages.index(count.known_age), ages.index(count.read_age)] += count.scales
    return matrix
