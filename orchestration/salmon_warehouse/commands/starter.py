"""Write a new study folder: an empty one to fill in, one that fetches a hatchery, or the demo."""

import json
from collections.abc import Mapping
from pathlib import Path

import jinja2

from salmon_warehouse.common.errors import UsageError
from salmon_warehouse.common.paths import PACKAGE
from salmon_warehouse.ingest.input_specs import kinds
from salmon_warehouse.simulation.demo import simulated_files
from salmon_warehouse.study.json_schema import study_schema

SCHEMA = "study.schema.json"
_TEMPLATES = (
    "releases",
    "recoveries",
    "overrides",
    "site_areas",
    "size_limits",
    "release_mortality",
    "size_at_age",
)


def write_starter(folder: Path) -> None:
    files = {"study.yml": (PACKAGE / "commands" / "starter.yml").read_bytes()}
    files[SCHEMA] = schema_bytes()
    for name in _TEMPLATES:
        header = ",".join(column.name for column in kinds()[name].layout.columns)
        files[f"inputs/{name}.csv"] = f"{header}\n".encode()
    write_new(folder, files)


def write_hatchery_study(folder: Path, hatchery: str) -> None:
    text = study_text("hatchery.yml.j2", hatchery=hatchery)
    write_new(folder, {"study.yml": text.encode(), SCHEMA: schema_bytes()})


def study_text(template: str, **values: object) -> str:
    environment = jinja2.Environment(
        trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True
    )
    environment.filters["quoted"] = lambda text: json.dumps(text, ensure_ascii=False)
    source = (PACKAGE / "commands" / template).read_text(encoding="utf-8")
    return environment.from_string(source).render(**values)


def schema_bytes() -> bytes:
    return json.dumps(study_schema(), indent=1).encode()


def write_new(folder: Path, files: Mapping[str, bytes]) -> None:
    if taken := [name for name in files if (folder / name).exists()]:
        raise UsageError(f"{folder / taken[0]} exists already. Choose another folder.")
    _write(folder, files)


def write_demo(folder: Path) -> None:
    """Write the demo, unless that would overwrite a file that someone has changed."""
    bundled = PACKAGE / "demo"
    files = {
        path.relative_to(bundled).as_posix(): path.read_bytes()
        for path in sorted(bundled.rglob("*"))
        if path.is_file()
    }
    files |= {f"simulated/{name}": content for name, content in simulated_files().items()}
    for name, content in files.items():
        if (folder / name).exists() and (folder / name).read_bytes() != content:
            raise UsageError(
                f"{folder / name} is not the demo's own, and is left as it is. "
                "Run `refresh` on that folder, or give `demo` another."
            )
    _write(folder, files)


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
