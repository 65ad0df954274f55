"""Run `dbt build` in a child process, and hear how it went."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from salmon_warehouse.common.subprocesses import Child, start_child

_QUIET = ["--log-level=none", "--log-level-file=none", "--no-use-colors"]
_DOCS = "docs"


@dataclass(frozen=True)
class Failure:
    """A dbt node that raised an error, or a test that found rows."""

    failed: str
    kind: str
    status: str
    message: str
    query: str | None = None
    tables: list[str] = field(default_factory=list)
    package: str = ""
    file: str = ""


@dataclass(frozen=True)
class Dbt:
    """A dbt that is starting up, and then waits to be told to build."""

    scratch: Path
    target: Path
    """dbt's target folder. It outlasts the refresh, so that the next can parse only what has changed."""
    child: Child

    @property
    def lineage_page(self) -> Path:
        return self.scratch / _DOCS / "static_index.html"

    def parse(self, project: Path) -> None:
        """Start to parse the project. That needs no database, and so can overlap with the loading."""
        self.child.go(
            project=str(project), command=["parse", f"--target-path={self.target}", *_QUIET]
        )

    def build(
        self,
        options: Sequence[str],
        on_node: Callable[[str], None],
        *,
        lineage: bool = False,
    ) -> list[Failure]:
        """After `parse`, run `dbt build` with these options. Nobody else may have the database open."""
        docs = ["docs", "generate", "--static", f"--target-path={self.scratch / _DOCS}", *_QUIET]
        self.child.go(
            command=["build", *options, f"--target-path={self.target}", *_QUIET],
            then=docs if lineage else None,
        )
        failures = []
        for message in self.child.messages():
            if "started" in message:
                on_node(message["started"])
            else:
                failures.append(Failure(**message))
        return failures


@contextmanager
def start_dbt(scratch: Path, cache: Path) -> Iterator[Dbt]:
    environment = {
        # Settings meant for the analyst's own dbt projects must not steer this one.
        **{name: value for name, value in os.environ.items() if not name.startswith("DBT_")},
        "DO_NOT_TRACK": "1",
        "DBT_PROFILES_DIR": ".",
    }
    # dbt 1.12 also takes settings from the nearest file of this name, in any folder above its own.
    (scratch / ".env").touch()
    with start_child("salmon_warehouse.pipeline.dbt_child", [], scratch, environment) as child:
        yield Dbt(scratch.absolute(), cache.absolute() / "dbt", child)
