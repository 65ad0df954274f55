"""Validate in a process of its own, since Great Expectations takes seconds to start."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from salmon_warehouse.common.errors import InputError, ValidationError
from salmon_warehouse.common.outputs import DATA_DOCS, REPORT
from salmon_warehouse.common.subprocesses import Child, Parent, start_child


@contextmanager
def start_validation(staged: Path) -> Iterator[Child]:
    """Told to go with its batches, the child validates them and writes the results into the report."""
    with start_child(
        "salmon_warehouse.pipeline.validation.process",
        [staged.absolute()],
        staged.parent,
        os.environ,
    ) as child:
        yield child


def await_verdict(child: Child) -> Sequence[str]:
    """The failures that are only warnings."""
    (verdict,) = child.messages()
    if "bad_suites" in verdict:
        raise InputError(*verdict["bad_suites"])
    if "failures" in verdict:
        raise ValidationError(*verdict["failures"])
    return list(verdict["warnings"])


def main() -> None:
    parent = Parent()
    report = Path(sys.argv[1]) / REPORT
    from salmon_warehouse.pipeline.validation.batches import Batch
    from salmon_warehouse.pipeline.validation.checkpoint import Validator
    from salmon_warehouse.report.rendering import write_validation_page

    validator = Validator()
    orders = parent.wait()
    try:
        outcomes = validator.validate(
            [Batch(**batch) for batch in orders["batches"]], report / DATA_DOCS
        )
        write_validation_page(report, orders["study_name"], outcomes)
        parent.send(warnings=[str(outcome) for outcome in outcomes if not outcome.passed])
    except InputError as error:
        parent.send(bad_suites=error.problems)
    except ValidationError as error:
        parent.send(failures=error.problems)
    os._exit(0)


if __name__ == "__main__":
    main()
