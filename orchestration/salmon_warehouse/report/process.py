"""Write the report in a process of its own, so that it is drawn while the tables are validated."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from salmon_warehouse.common.outputs import REPORT, WAREHOUSE
from salmon_warehouse.common.subprocesses import Child, Parent, start_child


@contextmanager
def start_report(staged: Path, cache: Path) -> Iterator[Child]:
    """Told to go, the child writes the report of the warehouse in `staged`."""
    environment = {
        **os.environ,
        "MPLCONFIGDIR": str(cache / "matplotlib"),
        "MPL_IGNORE_SYSTEM_FONTS": "1",
    }
    environment.pop("MPLBACKEND", None)
    with start_child(
        "salmon_warehouse.report.process",
        arguments=[staged],
        scratch=staged.parent,
        environment=environment,
    ) as child:
        yield child


def main() -> None:
    parent = Parent()
    staged = Path(sys.argv[1])
    from salmon_warehouse.common.database import connect
    from salmon_warehouse.report.index import subjects, write_report

    subjects()
    parent.wait("salmon_warehouse.report.drawing")
    write_report(connect(staged / WAREHOUSE, read_only=True), staged / REPORT)
    os._exit(0)


if __name__ == "__main__":
    main()
