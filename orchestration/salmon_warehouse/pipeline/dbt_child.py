"""The process in which dbt runs, apart from ours because dbt keeps the database locked.

It imports dbt and parses the project while the parent loads the inputs. Then it gets the dbt command to run.
"""

import os
from typing import Any

from salmon_warehouse.common.subprocesses import Parent

_FOR_PYTHON_MODELS = ("numpy", "pyarrow", "pandas", "scipy.special", "scipy.optimize")


def main() -> None:
    parent = Parent()

    def on_event(event: Any) -> None:
        if event.info.name == "LogStartLine":
            data = event.data
            parent.send(started=f"{data.index} of {data.total}, {data.node_info.node_name}")

    from dbt.cli.main import dbtRunner

    orders = parent.wait()
    os.chdir(orders["project"])
    outcome = dbtRunner().invoke(orders["command"])
    orders = parent.wait(*_FOR_PYTHON_MODELS)
    if outcome.success:
        outcome = dbtRunner(outcome.result, callbacks=[on_event]).invoke(orders["command"])
    if outcome.exception:
        parent.send(failed="dbt", kind="dbt", status="error", message=str(outcome.exception))
    for result in getattr(outcome.result, "results", []):
        if str(result.status) in ("error", "fail", "warn"):
            node = result.node
            parent.send(
                failed=node.name,
                kind=str(node.resource_type),
                status=str(result.status),
                message=result.message or "",
                query=getattr(node, "compiled_code", None),
                tables=[name.rsplit(".")[-1] for name in getattr(node.depends_on, "nodes", [])],
                package=node.package_name,
                file=node.original_file_path,
            )
    if outcome.success and orders["then"]:
        outcome = dbtRunner().invoke(orders["then"])
        if not outcome.success:
            parent.send(
                failed="dbt docs", kind="docs", status="error", message=str(outcome.exception)
            )
    os._exit(0)  # tearing down dbt's objects one by one takes a second


if __name__ == "__main__":
    main()
