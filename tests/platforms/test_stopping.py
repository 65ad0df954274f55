"""A command that is told to stop, or killed, leaves no process and no temporary file."""

import json
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from salmon_warehouse.common.errors import WarehouseError
from salmon_warehouse.common.subprocesses import start_child
from support.running import COMMAND, cli
from support.studies import write_study, write_yaml

needs_signals = pytest.mark.skipif(
    sys.platform == "win32", reason="Windows has no SIGTERM to catch"
)
ENDLESS = "select sum(hash(x)) from range(1000000000000000) as numbers(x)"
BUSY_WORKERS = """
import pathlib, sys, time
from salmon_tables.workers import run_all

def work(path):
    pathlib.Path(path).touch()
    while True:
        time.time()

run_all(work, sys.argv[1:], is_long=True)
"""


def endless_study(folder):
    spawners = {"path": "table.csv", "query": ENDLESS}
    study = {"management": {"s": {"year": 2030, "spawners": spawners}}}
    return write_yaml(folder, study, table=[{"year": 2001, "fish": 5}])


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def require_ended(processes):
    survivors = [
        one for one in psutil.wait_procs(processes, timeout=10)[1] if one.status() != "zombie"
    ]
    for one in survivors:
        one.kill()
    assert not survivors


def start_query(tmp_path, *arguments):
    """The command and its children, once its `query` is running."""
    (temporary := tmp_path / "temporary").mkdir()
    environment = os.environ | dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(temporary))
    process = subprocess.Popen(
        [*COMMAND, *arguments, endless_study(tmp_path / "study")],
        env=environment,
        text=True,
        **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE),
    )
    wait_until(lambda: list(temporary.glob("*/source.arrow")))
    time.sleep(1)
    return process, psutil.Process(process.pid).children(recursive=True)


def test_busy_workers_end_when_their_parent_is_killed(tmp_path):
    paths = [tmp_path / "a", tmp_path / "b"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", BUSY_WORKERS, *paths], **pipes) as process:
        wait_until(paths[0].exists)
        children = psutil.Process(process.pid).children(recursive=True)
        process.kill()
        assert children
        require_ended(children)


def test_a_query_ends_when_its_command_is_killed(tmp_path):
    process, children = start_query(tmp_path, "check")
    with process:
        process.kill()
    assert children
    require_ended(children)


@needs_signals
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_stopped_refresh_cleans_up_and_says_so(tmp_path, name):
    number = getattr(signal, name)
    process, children = start_query(tmp_path, "refresh", "--json")
    process.send_signal(number)
    printed, errors = process.communicate(timeout=60)
    require_ended(children)
    assert process.returncode == 128 + number
    assert json.loads(printed) == {
        "status": "failed",
        "exit_status": 128 + number,
        "errors": [f"it received {name}"],
        "error_details": [{"code": None, "file": None, "row": None}],
    }
    output = tmp_path / "study" / "output"
    assert name in errors
    assert name in (output / "refresh.log").read_text()
    assert not (output / ".work").exists()
    assert not list((tmp_path / "temporary").iterdir())


@needs_signals
def test_a_stopped_check_leaves_no_temporary_file(tmp_path):
    process, children = start_query(tmp_path, "check")
    process.terminate()
    process.communicate(timeout=60)
    require_ended(children)
    assert process.returncode == 143
    assert not list((tmp_path / "temporary").iterdir())


def test_a_child_that_fails_gives_its_reason_without_writing_to_the_disk(tmp_path):
    (tmp_path / "failing.py").write_text("raise OSError(28, 'No space left on device')")
    (scratch := tmp_path / "scratch").mkdir()
    with start_child("failing", [], scratch, os.environ | {"PYTHONPATH": str(tmp_path)}) as child:
        with pytest.raises(WarehouseError, match="No space left") as caught:
            list(child.messages())
        assert not list(scratch.iterdir())
    assert "Traceback" not in str(caught.value)


def test_an_unwritable_log_is_reported_in_json(tmp_path):
    (write_study(tmp_path) / "output" / "refresh.log").mkdir(parents=True)
    (error,) = json.loads(cli("refresh", tmp_path, "--json", expect=1).stdout)["errors"]
    assert "refresh.log cannot be written to" in error


@pytest.mark.parametrize("command", [["check"], ["refresh", "--json"]], ids=str)
def test_a_memory_limit_without_a_unit_is_named(tmp_path, command):
    environment = os.environ | {"SALMON_WAREHOUSE_MEMORY": "4"}
    result = cli(*command, write_study(tmp_path), env=environment, expect=2)
    assert "SALMON_WAREHOUSE_MEMORY" in result.stderr
    assert ("--json" in command) == ('"exit_status": 2' in result.stdout)
