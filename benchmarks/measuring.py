"""Time a function or a process, and word the result."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import psutil

COMMAND = [sys.executable, "-m", "salmon_warehouse"]


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float = 0.0
    """The peak resident memory of a process and its children together."""


def of_function(work: Callable[[], object], repeats: int = 11) -> Cost:
    """The median of several calls."""

    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return Cost(statistics.median(once() for _ in range(repeats)))


def of_process(
    command: Sequence[object], repeats: int = 1, environment: dict[str, str] | None = None
) -> Cost:
    """The median of several fresh processes."""
    return median([_run(list(map(str, command)), environment) for _ in range(repeats)])


def median(costs: Sequence[Cost]) -> Cost:
    return Cost(
        statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs)
    )


def _run(command: list[str], environment: dict[str, str] | None) -> Cost:
    start, peak = time.perf_counter(), 0
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, env=environment
    ) as process:
        watched = psutil.Process(process.pid)
        while process.returncode is None:
            with suppress(psutil.Error):
                family = [watched, *watched.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            with suppress(subprocess.TimeoutExpired):
                errors = process.communicate(timeout=0.2)[1]
    if process.returncode:
        raise RuntimeError(f"{command} failed:\n{errors.decode()}")
    return Cost(time.perf_counter() - start, peak / 1e6)


def report(
    work: str,
    cost: Cost,
    baseline: Cost,
    most: float | None = None,
    most_megabytes: float | None = None,
) -> None:
    ratio = cost.seconds / baseline.seconds
    is_met = ratio <= (most or ratio) and cost.megabytes <= (most_megabytes or cost.megabytes)
    verdict = f"(at most {most:g})  {'met' if is_met else 'MISSED'}" if most else ""
    memory = f"{cost.megabytes:,.0f} MB" if cost.megabytes else ""
    memory += f" (at most {most_megabytes:,.0f})" if most_megabytes else ""
    print(
        f"{work:<44} {cost.seconds:7.2f} s / {baseline.seconds:6.2f} s = {ratio:5.2f}x "
        f"{verdict}  {memory}",
        flush=True,
    )
