"""The expectations that follow from the units of a table's columns."""

from typing import Any

from salmon_warehouse.common.catalog import Bounds, PublishedTable

_ROUNDING = 1e-9
"""Shares that add up to 1 may exceed it by this much."""


def bounds_of(table: PublishedTable) -> dict[str, dict[str, Any]]:
    """By column."""
    return {
        column.name: {
            "type": "expect_column_values_to_be_between",
            "kwargs": {"column": column.name, **_limits(column.bounds)},
            "severity": column.beyond_bounds,
        }
        for column in table.columns
        if column.bounds
    }


def _limits(bounds: Bounds) -> dict[str, float]:
    limits = {}
    if bounds.lowest is not None:
        limits["min_value"] = bounds.lowest - _ROUNDING
    if bounds.highest is not None:
        limits["max_value"] = bounds.highest + _ROUNDING
    return limits
