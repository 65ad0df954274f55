"""The rows of fitted size tables."""

import numpy as np

from salmon_methods.numerics import MONTHS
from salmon_methods.sizes.length_at_age import (
    SizeDraws,
)
from salmon_tables.relations import Row, column
from salmon_tables.schemas import schema

FITS = schema(
    text=["input_id", "source"],
    integer=["age", "month", "fish"],
    number=["mean", "sd"],
    lists=["mean_draws", "sd_draws"],
)


def size_draws(fits: list[Row], min_proportion_legal: float) -> SizeDraws:
    """From one stock's rows of `FITS`."""
    fits = sorted(fits, key=lambda fit: (fit["age"], fit["month"]))
    return SizeDraws(
        months=column(fits, "age") * MONTHS + column(fits, "month") - 1,
        means=np.array([[fit["mean"], *fit["mean_draws"]] for fit in fits]),
        deviations=np.array([[fit["sd"], *fit["sd_draws"]] for fit in fits]),
        min_proportion_legal=min_proportion_legal,
    )
