"""The published tables and the checks, as the dbt YAML under `models` describes them."""

import csv
import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from salmon_warehouse.common.paths import MODELS, SEEDS

CUSTOM = "custom"
"""The dbt package, the schema and the subject of a study's extensions."""


class Bounds(NamedTuple):
    lowest: float | None
    highest: float | None


_BOUNDS_OF_UNIT = {
    "fraction": Bounds(lowest=0, highest=1),
    "probability": Bounds(lowest=0, highest=1),
}
"""A number of fish has none, since some are differences."""


@dataclass(frozen=True)
class PublishedColumn:
    name: str
    data_type: str
    description: str
    own_bounds: Bounds | None = None
    """Its `meta.bounds`, where those of its unit do not hold, as for a difference of two fractions."""
    beyond_bounds: str = "critical"
    """The severity of a value beyond them: `warning` where an input, and no defect of ours, could give one."""

    @property
    def bounds(self) -> Bounds | None:
        return self.own_bounds or _BOUNDS_OF_UNIT.get(self.unit or "")

    @property
    def unit(self) -> str | None:
        found = re.search(r"\[([^]]+)\]$", self.description)
        return found[1] if found else None


@dataclass(frozen=True)
class PublishedTable:
    name: str
    subject: str
    description: str
    columns: list[PublishedColumn]
    key: list[str]
    """The columns that tell its rows apart."""
    tags: frozenset[str] = frozenset()
    """The sections of a study that can give it rows, or `every_study`."""
    meta: dict[str, Any] = field(default_factory=dict)
    schema: str = "main"

    @property
    def relation(self) -> str:
        """Its name in SQL."""
        return f"{self.schema}.{identifier(self.name)}"

    @property
    def label(self) -> str:
        return self.name if self.schema == "main" else f"{self.schema}.{self.name}"

    @property
    def definition(self) -> str:
        return ", ".join(f'"{column.name}" {column.data_type}' for column in self.columns)


def read_yaml(path: Path) -> Any:
    """One of the product's own YAML files."""
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@cache
def published_tables() -> list[PublishedTable]:
    return [
        PublishedTable(
            name=model["name"],
            subject=path.parent.name,
            description=model["description"],
            columns=[_column(column) for column in model["columns"]],
            key=_key(model),
            tags=_tags(model),
            meta=_meta(model),
        )
        for path in sorted(MODELS.glob("marts/*/*.yml"))
        for model in read_yaml(path)["models"]
    ]


@cache
def checks() -> dict[str, frozenset[str]]:
    """The tags of each model whose rows are errors and warnings."""
    return {
        model["name"]: _tags(model)
        for path in sorted(MODELS.rglob("_checks.yml"))
        for model in read_yaml(path)["models"]
    }


@cache
def management_areas() -> tuple[str, ...]:
    with (SEEDS / "management_areas.csv").open(encoding="utf-8") as file:
        return tuple(row["area"] for row in csv.DictReader(file))


def identifier(name: str) -> str:
    """A name quoted for SQL."""
    return '"' + name.replace('"', '""') + '"'


def _key(model: dict[str, Any]) -> list[str]:
    """The columns of a model's `unique_key` test."""
    (test,) = (test["unique_key"] for test in model["data_tests"] if "unique_key" in test)
    return list(test["arguments"]["columns"])


def _tags(model: dict[str, Any]) -> frozenset[str]:
    return frozenset(model.get("config", {}).get("tags", ()))


def _meta(entry: dict[str, Any]) -> dict[str, Any]:
    return dict(entry.get("config", {}).get("meta", {}))


def _column(entry: dict[str, Any]) -> PublishedColumn:
    bounds = _meta(entry).get("bounds")
    return PublishedColumn(
        name=entry["name"],
        data_type=entry["data_type"],
        description=_shared_descriptions().get(entry["description"], entry["description"]),
        own_bounds=Bounds(*bounds) if bounds else None,
        beyond_bounds=_meta(entry).get("beyond_bounds", "critical"),
    )


@cache
def _shared_descriptions() -> dict[str, str]:
    """dbt's docs blocks, by the text with which the YAML refers to each."""
    text = (MODELS / "marts" / "_columns.md").read_text(encoding="utf-8")
    blocks = re.findall(r"\{% docs (\w+) %\}\s*(.*?)\s*\{% enddocs %\}", text, flags=re.DOTALL)
    return {f'{{{{ doc("{name}") }}}}': description for name, description in blocks}
