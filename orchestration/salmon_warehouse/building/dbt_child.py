"""The process in which dbt runs, apart from ours because dbt keeps the database locked.

It parses the project while the parent loads the inputs. Its one argument is its orders, as JSON, and
with the word to go it is told which models to build.
"""

import json
import os
import sys
from pathlib import Path
from typing import Any

from salmon_warehouse.building import parse_cache
from salmon_warehouse.common.children import Parent

_QUIET = ["--log-level=none", "--log-level-file=none", "--no-use-colors"]
_WANTED = "this_refresh"
_FOR_PYTHON_MODELS = ("numpy", "pyarrow", "pandas", "scipy.special", "scipy.optimize")


def main() -> None:
    parent = Parent()
    orders = json.loads(sys.argv[1])
    os.chdir(os.environ["DBT_PROJECT_DIR"])

    def on_event(event: Any) -> None:
        if event.info.name == "NodeStart":
            parent.send(started=event.data.node_info.node_name)

    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    options = [*_QUIET, "--vars", json.dumps(orders["variables"])]
    cache, target = Path(orders["cache"]), Path(os.environ["DBT_TARGET_PATH"])
    parse_cache.restore(cache, target)
    outcome = dbtRunner().invoke(["parse", *options, "--no-write-json"])
    if outcome.success:
        parse_cache.keep(cache, target)
        _tag_wanted(outcome.result, **parent.wait(*_FOR_PYTHON_MODELS))
        selection = ["--indirect-selection=empty", f"--select=tag:{_WANTED}"]
        outcome = dbtRunner(outcome.result, [on_event]).invoke(
            ["build", *options, "--no-write-json", *selection]
        )
    if outcome.success and orders["lineage"]:
        outcome = dbtRunner().invoke(["docs", "generate", "--static", *options])
    if outcome.exception:
        parent.send(failed="dbt", kind="dbt", status="error", message=str(outcome.exception))
    for result in getattr(outcome.result, "results", []):
        if str(result.status) in ("error", "fail"):
            parent.send(
                failed=result.node.name,
                kind=str(result.node.resource_type),
                status=str(result.status),
                message=result.message or "",
                query=getattr(result.node, "compiled_code", None),
                tables=[name.rsplit(".")[-1] for name in result.node.depends_on.nodes],
            )
    DuckDBConnectionManager.close_all_connections()
    os._exit(0)  # tearing down dbt's objects one by one takes a second


def _tag_wanted(manifest: Any, models: list[str], built: list[str]) -> None:
    """Tag the models, and every data test of what will then be there, but those of checks that have passed.

    Selecting them by name would have dbt compare every name with every node.
    """
    there, passed = {*models, *built}, {name for name in built if name.startswith("chk_")}
    for node in manifest.nodes.values():
        if node.resource_type == "test":
            parents = (one for one in node.depends_on_nodes if one in manifest.nodes)
            tested = {one.rsplit(".")[-1] for one in parents}
            is_wanted = tested <= there and not tested <= passed
        else:
            is_wanted = node.name in models
        if is_wanted:
            node.tags = [*node.tags, _WANTED]


if __name__ == "__main__":
    main()
