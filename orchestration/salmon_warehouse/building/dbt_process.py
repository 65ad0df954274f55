"""Start dbt in a child process, and hear how its build went."""

import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from salmon_warehouse.building.plan import Plan
from salmon_warehouse.building.workspace import copy_project
from salmon_warehouse.common.children import Child, start_child


@dataclass(frozen=True)
class Failure:
    """A dbt node that raised an error, or a test that found rows."""

    failed: str
    kind: str
    status: str
    message: str
    query: str | None = None
    tables: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Dbt:
    """A dbt that has parsed the project, or soon will have, and waits for its database."""

    database: Path
    plan: Plan
    child: Child

    @property
    def lineage_page(self) -> Path:
        return self.database.parent / "target" / "static_index.html"

    def build(
        self, models: list[str], built: list[str], on_node: Callable[[str], None]
    ) -> list[Failure]:
        """Build the models, and test them and those built already. Nobody else may have the database open."""
        self.child.go(models=models, built=built)
        failures = []
        for message in self.child.messages():
            if "started" in message:
                on_node(message["started"])
            else:
                failures.append(Failure(**message))
        return failures


@contextmanager
def start_dbt(database: Path, plan: Plan, cache: Path, *, lineage: bool = False) -> Iterator[Dbt]:
    """Have dbt start up and parse the project. It works beside the database."""
    scratch = database.parent
    project = copy_project(scratch)
    environment = {
        # Settings meant for the analyst's own dbt projects must not steer this one.
        **{name: value for name, value in os.environ.items() if not name.startswith("DBT_")},
        "SALMON_WAREHOUSE_DATABASE": f"../{database.name}",
        "SALMON_WAREHOUSE_MATERIALIZED": "fresh_table",
        "DO_NOT_TRACK": "1",
        "DBT_PROJECT_DIR": str(project),
        "DBT_PROFILES_DIR": str(project),
        "DBT_TARGET_PATH": str(scratch / "target"),
        "DBT_LOG_PATH": str(scratch / "logs"),
    }
    arguments = [
        json.dumps({"variables": plan.variables, "cache": str(cache / "dbt"), "lineage": lineage})
    ]
    with start_child(
        "salmon_warehouse.building.dbt_child", arguments, scratch, environment
    ) as child:
        yield Dbt(database, plan, child)
