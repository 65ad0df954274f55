"""The published tables and the checks, as the dbt YAML under `models` describes them."""

import csv
import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from salmon_warehouse.common.paths import MODELS, SEEDS

CUSTOM = "custom"
"""The dbt package, the schema and the subject of a study's extensions."""


@dataclass(frozen=True)
class PublishedColumn:
    name: str
    data_type: str
    description: str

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
            model["name"],
            path.parent.name,
            model["description"],
            [
                PublishedColumn(column["name"], column["data_type"], column["description"])
                for column in model["columns"]
            ],
            _key(model),
            _tags(model),
            model.get("config", {}).get("meta", {}),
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
