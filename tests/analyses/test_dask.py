"""Resampling on a real scheduler and two worker processes, all on the loopback address."""

import json
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import numpy as np
import pytest

from salmon_tables import SCHEDULER_VARIABLE
from salmon_warehouse.simulation.runs import RickerStock
from support.running import built, cli, published
from support.studies import brood, release, stock, write_study, write_yaml

distributed = pytest.importorskip("distributed")


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


@pytest.fixture
def cluster(tmp_path):
    """A client, and the process of each worker by its name."""
    with ExitStack() as stack:

        def start(*arguments):
            local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
            command = [sys.executable, "-m", "dask", *arguments, *local]
            process = stack.enter_context(
                subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL)
            )
            stack.callback(process.kill)
            return process

        contact = tmp_path / "scheduler.json"
        start("scheduler", "--port", "0", "--scheduler-file", contact)
        address = json.loads(wait_for(lambda: contact.exists() and contact.read_text()))["address"]
        workers = {
            name: start("worker", address, "--no-nanny", "--nthreads", "1", "--name", name)
            for name in "ab"
        }
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        yield client, workers


def write_stocks(folder, replicates=30_000):
    codes = [f"06{number:04}" for number in range(12)]
    return write_study(
        folder,
        [row for number, code in enumerate(codes) for row in brood(tag_code=code, extra=number)],
        [release(code) for code in codes],
        {code: stock(releases={"tag_code": code}) for code in codes},
        {"replicates": replicates},
    )


def test_local_processes_give_the_results_of_threads(tmp_path, monkeypatch):
    study, found = write_stocks(tmp_path, 200), []
    for long_work in (0, float("inf")):
        monkeypatch.setattr("salmon_tables.cohorts._LONG_WORK", long_work)
        found.append(built(study, "cohort_rates").rows("from cohort_rates"))
    assert found[0] == found[1] != []


def test_a_cluster_that_loses_a_worker_gives_the_local_results(tmp_path, monkeypatch, cluster):
    client, workers = cluster
    study = write_stocks(tmp_path / "study")
    local = built(study, "cohort_rates").rows("from cohort_rates")
    monkeypatch.setenv(SCHEDULER_VARIABLE, client.scheduler.address)

    def busy_worker(dask_scheduler):
        return next(
            (worker.name for worker in dask_scheduler.workers.values() if worker.processing), None
        )

    with ThreadPoolExecutor(1) as background:
        remote = background.submit(built, study, "cohort_rates")
        workers[wait_for(lambda: client.run_on_scheduler(busy_worker))].kill()
        assert not remote.done()
        assert remote.result().rows("from cohort_rates") == local
    assert len(client.nthreads()) == 1


@pytest.mark.slow
def test_the_option_sends_a_refresh_to_the_cluster(tmp_path, cluster):
    client, _ = cluster
    study = write_stocks(tmp_path / "study")
    cli("refresh", study, "--dask-scheduler", client.scheduler.address)
    assert sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values()) == 12
    assert published(study / "output").rows("from cohort_rates") == built(
        study, "cohort_rates"
    ).rows("from cohort_rates")


@pytest.mark.long
def test_state_space_fits_are_the_same_on_a_cluster(cluster, tmp_path, monkeypatch):
    runs = RickerStock(ages={4: 1}).runs(range(1990, 2015), np.random.default_rng(1))
    study = write_yaml(
        tmp_path, {"escapement_goal": {"production": {"a": {"runs": "runs.csv"}}}}, runs=runs
    )
    query = "from int_goals__state_space_fits order by all"
    local = built(study, "int_goals__state_space_fits").rows(query)
    monkeypatch.setenv(SCHEDULER_VARIABLE, cluster[0].scheduler.address)
    with distributed.get_task_stream(cluster[0]) as tasks:
        assert built(study, "int_goals__state_space_fits").rows(query) == local
    assert len(tasks.data) == 2
