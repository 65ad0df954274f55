"""Run models without dbt, which takes seconds to start.

It serves `check`, `estimate`, `preview` and fast tests, and never publishes. It runs the very files that dbt builds,
which use no more of dbt than `ref`, `source`, `config`, `is_incremental` and the project's macros.
"""

import re
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

import duckdb
import jinja2

from salmon_methods.numerics import DataError
from salmon_tables.workers import stop_processes
from salmon_warehouse.common.database import Connection, has_large_inputs
from salmon_warehouse.common.paths import DBT_PROJECT, MODELS, PYTHON_MODELS, SEEDS
from salmon_warehouse.pipeline.plan import Plan

CHECK_CATALOG = "check_catalog"
_MODELS_TOGETHER = 3
_SECONDS_TO_STOP = 3


@cache
def _model_files() -> dict[str, Path]:
    files = [*MODELS.rglob("*.sql"), *PYTHON_MODELS.rglob("*.py"), *SEEDS.glob("*.csv")]
    return {path.stem: path for path in sorted(files)}


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(undefined=jinja2.StrictUndefined, optimized=False)
    environment.globals.update(
        ref=lambda name: f'"main"."{name}"',
        source=lambda schema, name: f'"{schema}"."{name}"',
        config=lambda **settings: "",
        is_incremental=lambda: False,
    )
    paths = sorted(DBT_PROJECT.glob("macros/*.sql"))
    macros = "".join(path.read_text(encoding="utf-8") for path in paths)
    module = environment.from_string(macros).module
    environment.globals.update({k: v for k, v in vars(module).items() if not k.startswith("_")})
    return environment


def call_macro(name: str, *arguments: str) -> str:
    """The SQL that one of the project's macros gives."""
    macro: Any = _environment().globals[name]
    return str(macro(*arguments))


@cache
def _code(name: str, sections: tuple[str, ...]) -> str:
    path = _model_files()[name]
    text = path.read_text(encoding="utf-8")
    if path.suffix != ".sql":
        return text
    return _environment().from_string(text).render(has_section=lambda section: section in sections)


@cache
def _python_model(path: Path) -> Any:
    names: dict[str, Any] = {}
    exec(compile(path.read_bytes(), path, "exec"), names)
    return names["model"]


class Models:
    """The project's models as one study's plan makes them."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.empty = {table.name: table for table in plan.empty}

    def code(self, name: str) -> str:
        return "" if name in self.empty else _code(name, tuple(self.plan.sections))

    def parents(self, name: str) -> list[str]:
        found = re.findall(r'"main"\."(\w+)"|dbt\.ref\(\s*"(\w+)"', self.code(name))
        parents = [in_sql or in_python for in_sql, in_python in found]
        if name in self.plan.checks:
            parents.append(CHECK_CATALOG)  # it says which findings are errors
        return list(dict.fromkeys(parents))

    def in_order(self, names: Iterable[str]) -> list[str]:
        """These models and all that they depend on, each after its parents."""
        ordered: dict[str, None] = {}

        def visit(name: str) -> None:
            if name not in ordered:
                for parent in self.parents(name):
                    visit(parent)
                ordered[name] = None

        for name in names:
            visit(name)
        return list(ordered)

    def sources(self, names: Iterable[str]) -> set[str]:
        """The tables, as `raw.name` or `previous.name`, that these models depend on."""
        code = "".join(map(self.code, self.in_order(names)))
        return {".".join(found) for found in re.findall(r'"(raw|previous)"\."(\w+)"', code)}


@dataclass(frozen=True)
class _Context:
    """What a Python model gets as `dbt`."""

    connection: Connection

    def ref(self, name: str) -> duckdb.DuckDBPyRelation:
        return self.connection.table(name)


def seeds() -> list[str]:
    return [name for name, path in _model_files().items() if path.suffix == ".csv"]


@cache
def is_view(name: str) -> bool:
    return "materialized='view'" in _model_files()[name].read_text(encoding="utf-8")


class QuickBuild:
    def __init__(
        self,
        connection: Connection,
        models: Models,
        on_model: Callable[[str], None] = lambda name: None,
    ) -> None:
        self.connection = connection
        self.models = models
        self._on_model = on_model
        self.built: set[str] = set()
        self._method_errors: dict[str, list[str]] = {}
        self._stopped: set[str] = set()
        self._interpreter = threading.Lock()
        """Python models gain nothing from running together, and their imports could cross."""

    @property
    def method_errors(self) -> list[str]:
        """Why a method could not use its data."""
        return [line for name in sorted(self._method_errors) for line in self._method_errors[name]]

    def build(self, *names: str) -> None:
        """Make these models and all that they need, but nothing that follows from an error in the inputs."""
        order = TopologicalSorter(
            {name: self.models.parents(name) for name in self.models.in_order(names)}
        )
        order.prepare()
        # Small models spend their time being planned, on one core. Large ones need all the memory.
        threads = ThreadPoolExecutor(1 if has_large_inputs(self.connection) else _MODELS_TOGETHER)
        running: dict[Future[None], tuple[str, Connection]] = {}
        try:
            threads.submit(self._import_libraries, self.models.in_order(names))
            while order.is_active():
                for name in order.get_ready():
                    cursor = self.connection.cursor()
                    running[threads.submit(self._build_one, name, cursor)] = name, cursor
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    name, cursor = running.pop(future)
                    cursor.close()
                    future.result()
                    order.done(name)
        finally:  # any are left only after a failure or Ctrl-C
            threads.shutdown(wait=False, cancel_futures=True)
            for _, cursor in running.values():
                cursor.interrupt()
            if running:
                stop_processes()
                # A Python model cannot be interrupted. It fails when it finds its cursor closed.
                wait(running, timeout=_SECONDS_TO_STOP)
            for _, cursor in running.values():
                cursor.close()

    def ref(self, name: str) -> duckdb.DuckDBPyRelation:
        return self.connection.table(name)

    def _import_libraries(self, names: list[str]) -> None:
        """Those of the Python models, while the first SQL models run."""
        for path in (_model_files()[name] for name in names if name not in self.built):
            if path.suffix == ".py" and path.stem not in self.models.empty:
                with self._interpreter:
                    _python_model(path)

    def _build_one(self, name: str, cursor: Connection) -> None:
        if name in self.built or name in self._stopped:
            return
        if not any(parent in self._stopped for parent in self.models.parents(name)):
            self._on_model(name)
            try:
                self._make(name, cursor)
                self.built.add(name)
            except DataError as error:
                self._method_errors[name] = str(error).splitlines()
        if name not in self.built or self.has_errors(name, cursor):
            self._stopped.add(name)

    def _make(self, name: str, cursor: Connection) -> None:
        path = _model_files()[name]
        if name in self.models.empty:
            cursor.execute(f"create table {name} ({self.models.empty[name].definition})")
        elif path.suffix == ".csv":
            cursor.execute(f"create table {name} as from read_csv(?)", [str(path)])
        elif is_view(name):
            # Otherwise each view in a chain would plan all those before it.
            cursor.execute(f"create view {name} with (defer_binding) as {self.models.code(name)}")
        elif path.suffix == ".sql":
            cursor.execute(f"create table {name} as {self.models.code(name)}")
        else:
            with self._interpreter:
                result = _python_model(path)(_Context(cursor), cursor)
                cursor.from_arrow(result).create(name)

    def has_errors(self, name: str, cursor: Connection) -> bool:
        if name not in self.models.plan.checks:
            return False
        query = (
            f"from {name} join {CHECK_CATALOG} using (check_id) where severity = 'error' limit 1"
        )
        return bool(cursor.execute(query).fetchall())
