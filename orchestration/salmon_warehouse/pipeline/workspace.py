"""A copy of the dbt project beside a build database, set up for one study.

Its profile names the database by a relative path. dbt-duckdb parses that path as a URL, so an absolute one
would fail in a folder with `#` or `?` in its name.
"""

import shutil
from pathlib import Path

import yaml

from salmon_warehouse.common.catalog import CUSTOM, read_yaml
from salmon_warehouse.common.disk import remove
from salmon_warehouse.common.paths import DBT_PROJECT, MODELS, PROJECT, PYTHON_MODELS, SEEDS
from salmon_warehouse.pipeline.extensions import Extensions
from salmon_warehouse.pipeline.plan import Plan

DATABASE = "build.duckdb"
SELECTOR = "this_study"
_PACKAGE = {"local": "copy_of_extensions"}
_HAS_SECTION = """\
{# `salmon-warehouse load` rewrites this file, for the sections of the study. #}
{%% macro has_section(name) -%%}
{{ 'yes' if name in %r else '' }}
{%%- endmacro %%}
"""


def is_workspace(folder: Path) -> bool:
    settings = folder / DBT_PROJECT.relative_to(PROJECT) / "dbt_project.yml"
    return settings.is_file() and b"profile: salmon_warehouse" in settings.read_bytes()


def write_project(folder: Path, plan: Plan, extensions: Extensions | None) -> Path:
    """Models that are there already are left as they are. Returns the folder of `dbt_project.yml`."""
    for part in (DBT_PROJECT, MODELS, PYTHON_MODELS, SEEDS):
        shutil.copytree(
            part,
            folder / part.relative_to(PROJECT),
            ignore=shutil.ignore_patterns("__pycache__", "logs", "target"),
            copy_function=lambda source, copy: Path(copy).exists() or shutil.copyfile(source, copy),
            dirs_exist_ok=True,
        )
    project = folder / DBT_PROJECT.relative_to(PROJECT)
    macro = project / "macros" / "has_section.sql"
    macro.write_text(_HAS_SECTION % plan.sections, encoding="utf-8")
    _write_selector(project / "selectors.yml", _selector(plan, extensions))
    _install_extensions(project, extensions)
    return project


def _install_extensions(project: Path, extensions: Extensions | None) -> None:
    """As `dbt deps` would. From 1.12 on, dbt rejects an installed package that is not declared."""
    source = project / _PACKAGE["local"]
    installed = project / "dbt_packages" / CUSTOM
    remove(source)
    remove(installed)
    declaration = project / "packages.yml"
    declared = read_yaml(declaration) if declaration.exists() else None
    packages = (declared or {}).get("packages") or []
    wanted = [package for package in packages if package != _PACKAGE]
    if extensions:
        extensions.write_package(source)
        shutil.copytree(source, installed)
        wanted.append(_PACKAGE)
    if len(wanted) != len(packages):
        declaration.write_text(yaml.safe_dump({"packages": wanted}), encoding="utf-8")


def _write_selector(path: Path, selector: dict[str, object]) -> None:
    """A user's other selectors stay, and so do the file's comments unless ours has changed."""
    listed = ((read_yaml(path) if path.exists() else None) or {}).get("selectors") or []
    if selector not in listed:
        others = [one for one in listed if one.get("name") != SELECTOR]
        text = yaml.safe_dump({"selectors": [selector, *others]}, sort_keys=False)
        path.write_text(text, encoding="utf-8")


def _selector(plan: Plan, extensions: Extensions | None) -> dict[str, object]:
    """What the study's sections call for, all that it depends on, and the data tests of those models."""
    wanted = [("tag", section) for section in plan.sections]
    wanted += [("package", CUSTOM)] if extensions else []
    included = [
        {"method": method, "value": value, "parents": True, "indirect_selection": "cautious"}
        for method, value in wanted
    ]
    unit_tests = [
        {"method": "resource_type", "value": "unit_test"},
        {"method": "package", "value": "salmon_warehouse"},
    ]
    return {
        "name": SELECTOR,
        "description": "The models and data tests that this study needs.",
        "definition": {"union": [*included, {"exclude": [{"intersection": unit_tests}]}]},
    }
