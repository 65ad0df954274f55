"""Run independent tasks on this machine's cores, or on a Dask cluster."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from typing import TypeVar

from salmon_methods.numerics import DataError
from salmon_tables import SCHEDULER_VARIABLE

Task = TypeVar("Task")
Result = TypeVar("Result")

_PATIENCE_SECONDS = 60
_MOST_WORKERS = 4
"""More threads would wait for the interpreter, and more processes take too much memory."""


def run_all(
    work: Callable[[Task], Result], tasks: Sequence[Task], *, is_long: bool
) -> list[Result]:
    """The result of each task, in order. Work that `is_long` repays the second that processes take to start."""
    if tasks and (address := os.environ.get(SCHEDULER_VARIABLE)):
        return _run_on_cluster(address, work, tasks)
    if is_long and len(tasks) > 1:
        import loky

        count = min(loky.cpu_count(), _MOST_WORKERS, len(tasks))
        # The timeout ends the workers if we are killed.
        with loky.ProcessPoolExecutor(count, timeout=10) as processes:
            return list(processes.map(work, tasks))
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_WORKERS)) as threads:
        return list(threads.map(work, tasks))


def _versions() -> dict[str, str]:
    """Of what the random draws and the arithmetic depend on."""
    return {name: version(name) for name in ("salmon-warehouse", "numpy", "scipy")}


def _run_on_cluster(
    address: str, work: Callable[[Task], Result], tasks: Sequence[Task]
) -> list[Result]:
    try:
        import distributed
    except ImportError:
        raise DataError(
            "a Dask scheduler needs the package's `dask` extra, which is not installed"
        ) from None
    try:
        with distributed.Client(address, timeout=_PATIENCE_SECONDS, set_as_default=False) as client:
            client.wait_for_workers(1, timeout=_PATIENCE_SECONDS)
            for worker, theirs in client.run(_versions).items():
                if theirs != _versions():
                    raise DataError(
                        f"the Dask worker {worker} has {theirs}, and needs {_versions()}"
                    )
            # The scheduler keeps each task whole, and so can give a lost worker's to another.
            futures = [client.submit(work, task, pure=False) for task in tasks]
            results: list[Result] = []
            while len(results) < len(futures):
                try:
                    results.append(futures[len(results)].result(timeout=5))
                except TimeoutError:
                    client.wait_for_workers(1, timeout=_PATIENCE_SECONDS)
            return results
    except OSError as error:
        raise DataError(
            f"the Dask scheduler at {address} or its workers do not answer: {error}"
        ) from None
