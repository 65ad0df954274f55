"""The columns that Python models return."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import pyarrow as pa
import yaml

_TYPES = {
    "varchar": pa.string(),
    "integer": pa.int32(),
    "boolean": pa.bool_(),
    "double": pa.float64(),
}


def schema(
    *,
    text: Sequence[str] = (),
    integer: Sequence[str] = (),
    boolean: Sequence[str] = (),
    number: Sequence[str] = (),
    estimates: Sequence[str] = (),
    lists: Sequence[str] = (),
    parts: Mapping[str, pa.Schema] | None = None,
) -> pa.Schema:
    """Columns by their type.

    Each of `estimates` is a number with `_lower` and `_upper` beside it. Each of `lists` is a list of
    numbers. Each of `parts` is a list of records with columns of their own, which SQL turns into rows
    with `unnest(part, recursive := true)`.
    """
    estimate_columns = [
        f"{name}{suffix}" for name in estimates for suffix in ("", "_lower", "_upper")
    ]
    groups = zip(
        (text, integer, boolean, [*number, *estimate_columns]), _TYPES.values(), strict=True
    )
    scalars = [(name, kind) for names, kind in groups for name in names]
    number_lists = [(name, pa.list_(pa.float64())) for name in lists]
    record_lists = [(name, pa.list_(pa.struct(part))) for name, part in (parts or {}).items()]
    return pa.schema([*scalars, *number_lists, *record_lists])


def published_schema(table: str) -> pa.Schema:
    """The columns of a published table, from its contract in the dbt YAML."""
    for path in _models_folder().glob("marts/*/*.yml"):
        if f"- name: {table}\n" in (text := path.read_text(encoding="utf-8")):
            models = yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))["models"]
            (columns,) = (model["columns"] for model in models if model["name"] == table)
            return pa.schema([(column["name"], _TYPES[column["data_type"]]) for column in columns])
    raise KeyError(table)


def _models_folder() -> Path:
    """Inside the installed program's package, or in the checkout."""
    installed = Path(__file__).parents[1] / "salmon_warehouse" / "_project" / "models"
    return installed if installed.is_dir() else Path(__file__).parents[2] / "models"
