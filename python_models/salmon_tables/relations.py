"""Read dbt relations, and build the typed Arrow tables that Python models return."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol, TypeAlias

import duckdb
import numpy as np
import pyarrow as pa

from salmon_methods.numerics import DataError, Floats

Row: TypeAlias = dict[str, Any]
Relation: TypeAlias = duckdb.DuckDBPyRelation
Session: TypeAlias = duckdb.DuckDBPyConnection
Table: TypeAlias = pa.Table


class Dbt(Protocol):
    """The part of dbt's context object that the models use."""

    def ref(self, name: str) -> Relation: ...


def stop_on_errors(catalog: Relation, *checks: Relation) -> None:
    """Naming a check here also makes dbt build and test it first, and skip this model if it has errors."""
    errors = catalog.filter("severity = 'error'")
    for check in checks:
        messages = check.join(errors, "check_id").select(
            "concat_ws(' ', fill_in(message, details), fill_in(remedy, details)) as message"
        )
        if found := rows(messages):
            raise DataError("\n".join(error["message"] for error in found))


def rows(relation: Relation) -> list[Row]:
    """All rows in a fixed order, so that no result depends on how DuckDB stored them."""
    ordered = relation.order(", ".join(f'"{name}"' for name in relation.columns))
    return [dict(zip(relation.columns, values, strict=True)) for values in ordered.fetchall()]


def grouped(relation: Relation, *keys: str) -> defaultdict[Any, list[Row]]:
    """Rows by the value of one key, or by the tuple of several. A key with no rows gives none."""
    groups: defaultdict[Any, list[Row]] = defaultdict(list)
    for row in rows(relation):
        groups[row[keys[0]] if len(keys) == 1 else tuple(row[key] for key in keys)].append(row)
    return groups


def column(records: Iterable[Row], name: str) -> Floats:
    """One column as floats, with NaN for null."""
    return np.array([record[name] for record in records], dtype=float)


def with_interval(name: str, estimate: float, limits: Floats) -> Row:
    return {name: estimate, f"{name}_lower": limits[0], f"{name}_upper": limits[1]}


def table(records: Iterable[Mapping[str, Any]], columns: pa.Schema) -> Table:
    """A table that has its types even when empty.

    NaN, infinite and absent values are null. An absent part is an empty list.
    """
    return pa.table(_arrays(list(records), columns), schema=columns)


def part_column(records: pa.StructArray, lengths: Sequence[int]) -> pa.ListArray:
    """A list for each row, from the records of all rows in order and the number that each row has."""
    offsets = pa.array(np.cumsum([0, *lengths]), pa.int32())
    return pa.ListArray.from_arrays(offsets, records)


def _arrays(records: Sequence[Mapping[str, Any]], fields: Iterable[pa.Field]) -> list[pa.Array]:
    return [_array([record.get(field.name) for record in records], field.type) for field in fields]


def _array(cells: list[Any], kind: pa.DataType) -> pa.Array:
    if kind in (pa.string(), pa.bool_(), pa.list_(pa.float64())):
        return pa.array(cells, kind)
    if pa.types.is_list(kind):
        parts = [cell or [] for cell in cells]
        fields = list(kind.value_type)
        arrays = _arrays([record for part in parts for record in part], fields)
        records = pa.StructArray.from_arrays(arrays, fields=fields)
        return part_column(records, lengths=[len(part) for part in parts])
    numbers = np.array(cells, dtype=float)
    return pa.array(numbers, mask=~np.isfinite(numbers)).cast(kind)
