"""An analyst's own dbt models, which a refresh builds as the local dbt package `custom`."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path

import yaml

from salmon_warehouse.common.catalog import CUSTOM, PublishedColumn, PublishedTable, identifier
from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.errors import InputError
from salmon_warehouse.study.file import StudyFile

_DBT_FOLDERS = ("models", "seeds", "macros", "tests")
_SUITES = "expectations"
_SETTINGS = "dbt_project.yml"


@dataclass(frozen=True)
class Extensions:
    folder: Path

    @property
    def suites(self) -> Path:
        return self.folder / _SUITES

    @property
    def files(self) -> list[Path]:
        found = [
            path for name in (*_DBT_FOLDERS, _SUITES) for path in self.folder.glob(f"{name}/**/*")
        ]
        return sorted(
            path
            for path in (*found, self.folder / _SETTINGS)
            if path.is_file() and "__pycache__" not in path.parts
        )

    @property
    def model_names(self) -> set[str]:
        return {
            path.stem.lower()
            for path in self.files
            if path.relative_to(self.folder).parts[0] in ("models", "seeds")
            and path.suffix in (".sql", ".py", ".csv")
        }

    def write_package(self, package: Path) -> None:
        package.mkdir(parents=True)
        for path in self.files:
            copy = package / path.relative_to(self.folder)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
        settings = {"models": {CUSTOM: {"+materialized": "table"}}} | self._own_settings()
        (package / _SETTINGS).write_text(yaml.safe_dump(settings), encoding="utf-8")

    def _own_settings(self) -> dict[str, object]:
        path = self.folder / _SETTINGS
        try:
            own = yaml.safe_load(path.read_bytes()) if path.is_file() else {"name": CUSTOM}
        except yaml.YAMLError as error:
            raise InputError(f"{path}: {error}") from None
        if not isinstance(own, dict) or own.get("name") != CUSTOM:
            raise InputError(f"{path}: the project of a study's extensions needs `name: {CUSTOM}`")
        return own


def find_extensions(study_file: StudyFile) -> Extensions | None:
    if study_file.study.extensions is None:
        return None
    found = Extensions(study_file.path.parent / study_file.study.extensions.replace("\\", "/"))
    if not any((found.folder / name).is_dir() for name in (*_DBT_FOLDERS, _SUITES)):
        raise InputError(
            f"{study_file.path.name}: `extensions` names {found.folder}, which has none of the "
            f"folders {', '.join(_DBT_FOLDERS)} or {_SUITES}"
        )
    return found


def custom_tables(connection: Connection, manifest: Path) -> list[PublishedTable]:
    """The models and seeds of the extensions that dbt has built, with the descriptions of their YAML."""
    tables = []
    for node in json.loads(manifest.read_bytes())["nodes"].values():
        is_stored = node["resource_type"] in ("model", "seed") and node["relation_name"]
        if node["package_name"] == CUSTOM and is_stored:
            described = {
                name.lower(): column["description"] for name, column in node["columns"].items()
            }
            built = connection.execute(f"describe {CUSTOM}.{identifier(node['alias'])}").fetchall()
            columns = [
                PublishedColumn(name, kind.lower(), described.get(name.lower(), ""))
                for name, kind, *_ in built
            ]
            key = node.get("primary_key") or []
            tables.append(
                PublishedTable(
                    node["alias"], CUSTOM, node["description"], columns, key, schema=CUSTOM
                )
            )
    return sorted(tables, key=lambda table: table.name)
