"""Validate in a process of its own, since Great Expectations takes seconds to start."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from salmon_warehouse.common.children import Child, Parent, start_child
from salmon_warehouse.common.errors import ValidationError
from salmon_warehouse.publishing.names import REPORT, WAREHOUSE


@contextmanager
def start_validation(staged: Path) -> Iterator[Child]:
    """Told to go, the child validates the warehouse in `staged` and writes the page of its results."""
    with start_child(
        "salmon_warehouse.publishing.validation_process", [staged], staged.parent, os.environ
    ) as child:
        yield child


def await_verdict(child: Child) -> None:
    (verdict,) = child.messages()
    if verdict["failures"]:
        raise ValidationError(*verdict["failures"])


def main() -> None:
    parent, staged = Parent(), Path(sys.argv[1])
    from salmon_warehouse.common.database import connect
    from salmon_warehouse.publishing.validation import Validator
    from salmon_warehouse.report.rendering import write_validation_page

    validator = Validator()
    orders = parent.wait()
    try:
        outcomes = validator.validate(connect(staged / WAREHOUSE, read_only=True))
        write_validation_page(staged / REPORT, orders["study_name"], outcomes)
        parent.send(failures=[])
    except ValidationError as error:
        parent.send(failures=error.problems)
    os._exit(0)


if __name__ == "__main__":
    main()
