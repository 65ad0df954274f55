"""The legal share of each size table's fish in every month of life, under every limit in use."""

import numpy as np

from salmon_methods.numerics import MONTHS
from salmon_methods.sizes.length_at_age import proportion_legal
from salmon_tables.relations import Dbt, Row, Session, Table, column, grouped, rows, table
from salmon_tables.schemas import schema

_YEARS_OF_LIFE = 13
"""Enough for the last month of the oldest age that a stock can have."""


def model(dbt: Dbt, session: Session) -> Table:
    limits = column(rows(dbt.ref("int_stocks__regulation_limits_in_use")), "size_limit")
    months = np.arange(_YEARS_OF_LIFE * MONTHS)
    records: list[Row] = []
    for input_id, sizes in grouped(dbt.ref("int_sizes__tables"), "input_id").items():
        known = column(sizes, "age") * MONTHS + column(sizes, "month") - 1
        order = np.argsort(known)
        shares = proportion_legal(
            months=months.astype(float),
            limits=limits,
            known_months=known[order],
            means=column(sizes, "mean")[order],
            deviations=column(sizes, "sd")[order],
        )
        records += [
            {
                "input_id": input_id,
                "size_age": month // MONTHS,
                "month": month % MONTHS + 1,
                "size_limit": limits[limit],
                "proportion_legal": share,
            }
            for (month, limit), share in np.ndenumerate(shares)
        ]
    return table(
        records,
        schema(
            text=["input_id"],
            integer=["size_age", "month"],
            number=["size_limit", "proportion_legal"],
        ),
    )
