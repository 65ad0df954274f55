"""Turn rows into the typed records that the methods take, and their results back into rows."""

from collections.abc import Iterable
from dataclasses import fields
from typing import TYPE_CHECKING, TypeVar

from salmon_methods.numerics import IntervalEstimate
from salmon_tables.relations import Row

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

Record = TypeVar("Record", bound="DataclassInstance")


def as_record(kind: type[Record], row: Row, **given: object) -> Record:
    """Fill each field from the column of the same name, unless it is `given`."""
    values = row | given
    return kind(**{field.name: values[field.name] for field in fields(kind)})


def as_records(kind: type[Record], rows: Iterable[Row]) -> list[Record]:
    return [as_record(kind, row) for row in rows]


def as_row(record: "DataclassInstance") -> Row:
    """One column for each field. An `IntervalEstimate` also gives `_lower` and `_upper`."""
    row: Row = {}
    for name, value in vars(record).items():
        if isinstance(value, IntervalEstimate):
            row[name] = value.value
            row[f"{name}_lower"] = value.lower
            row[f"{name}_upper"] = value.upper
        else:
            row[name] = value
    return row
