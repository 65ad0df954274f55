"""A copy of the dbt project beside a build database.

Its profile names the database by a relative path. dbt-duckdb parses that path as a URL, so an absolute one
would fail in a folder with `#` or `?` in its name.
"""

import shutil
from pathlib import Path

from salmon_warehouse.common.paths import DBT_PROJECT, MODELS, PROJECT, PYTHON_MODELS, SEEDS

DATABASE = "build.duckdb"


def copy_project(folder: Path) -> Path:
    """Files that are there already are left as they are. Returns the folder of `dbt_project.yml`."""
    for part in (DBT_PROJECT, MODELS, PYTHON_MODELS, SEEDS):
        shutil.copytree(
            part,
            folder / part.relative_to(PROJECT),
            ignore=shutil.ignore_patterns("__pycache__", "logs", "target"),
            copy_function=lambda source, copy: Path(copy).exists() or shutil.copyfile(source, copy),
            dirs_exist_ok=True,
        )
    return folder / DBT_PROJECT.relative_to(PROJECT)
