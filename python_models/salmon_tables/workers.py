"""Run independent tasks on this machine's cores, or on a Dask cluster."""

import multiprocessing
import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib.metadata import version
from typing import TYPE_CHECKING, TypeVar

from salmon_methods.numerics import DataError
from salmon_tables import SCHEDULER_VARIABLE

if TYPE_CHECKING:  # Windows has another class for a pipe
    from multiprocessing.connection import Connection

Task = TypeVar("Task")
Result = TypeVar("Result")

_PATIENCE_SECONDS = 60
_MOST_WORKERS = 4
"""More threads would wait for the interpreter, and more processes take too much memory."""
_lifelines: list["Connection"] = []


def run_all(
    work: Callable[[Task], Result], tasks: Sequence[Task], *, is_long: bool
) -> list[Result]:
    """The result of each task, in order. Work that `is_long` repays the second that processes take to start."""
    if tasks and (address := os.environ.get(SCHEDULER_VARIABLE)):
        return _run_on_cluster(address, work, tasks)
    if is_long and len(tasks) > 1:
        return _run_in_processes(work, tasks)
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_WORKERS)) as threads:
        return list(threads.map(work, tasks))


def stop_processes() -> None:
    """End the worker processes at once. Whoever waits for their results gets an error."""
    for lifeline in list(_lifelines):
        lifeline.close()


def _run_in_processes(work: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
    import loky

    count = min(loky.cpu_count(), _MOST_WORKERS, len(tasks))
    far_end, lifeline = multiprocessing.Pipe(duplex=False)
    _lifelines.append(lifeline)
    processes = loky.ProcessPoolExecutor(count, initializer=_end_with_parent, initargs=[far_end])
    try:
        results = list(processes.map(work, tasks))
        processes.shutdown()
        return results
    finally:
        _lifelines.remove(lifeline)
        lifeline.close()
        far_end.close()


def _end_with_parent(lifeline: "Connection") -> None:
    """Nothing is ever sent on this pipe. It closes when the parent ends, in whatever way."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv_bytes()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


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
