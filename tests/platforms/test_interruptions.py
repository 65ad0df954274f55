"""Kills, Ctrl-C, a second refresh and open files, with real processes, on every platform."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest

from salmon_warehouse.common.subprocesses import start_child
from support.running import cli, published, refresh_number
from support.studies import AWKWARD, recovery, write_rows

IS_WINDOWS = sys.platform == "win32"
HOLD_WAREHOUSE = """
import duckdb, sys
connection = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "reading")
print(flush=True)
input()
print(connection.sql("select max(refresh_id) from refresh_runs").fetchall()[0][0])
"""
HOLD_FILE = "import sys; file = open(sys.argv[1], 'rb'); print(flush=True); input()"

# The command, but it waits at the end of one stage: a quick machine would outrun the kill.
STALL = """
import contextlib, sys, time
from salmon_warehouse.cli import main
from salmon_warehouse.common.console import Progress

last, stage = sys.argv.pop(1), Progress.stage

@contextlib.contextmanager
def stalling(self, name):
    with stage(self, name):
        yield
        if name.startswith(last):
            time.sleep(60)

Progress.stage = stalling
main()
"""
# A test has no console to press the keys in, so a thread raises their signal while dbt builds.
CTRL_C = """
import signal, threading
from salmon_warehouse.cli import main
from salmon_warehouse.common.subprocesses import Child

go = Child.go

def go_and_interrupt(self, **orders):
    go(self, **orders)
    if orders["command"][0] == "build":
        threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()

signal.signal(signal.SIGINT, signal.default_int_handler)
Child.go = go_and_interrupt
main()
"""
# DuckDB sees the signal only between the tasks of its main thread, so that thread must be the one that works.
CTRL_C_IN_A_QUERY = """
import signal, threading
from salmon_warehouse.cli import main
from salmon_warehouse.pipeline import steps

def long_query(connection, *_):
    connection.execute("set threads = 1")
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    connection.execute("select sum(hash(range)) from range(100_000_000_000)").fetchall()

signal.signal(signal.SIGINT, signal.default_int_handler)
steps.load_study = long_query
main()
"""


@pytest.fixture
def study(awkward_study, tmp_path):
    """With one expansion changed, and the run of another year added."""
    study = Path(shutil.copytree(awkward_study, tmp_path / "my étude #1"))
    (path,) = study.glob("recoveries '*")
    path.write_text(path.read_text(encoding="utf-8").replace(",2.5", ",7.5"), encoding="utf-8")
    write_rows(study / "recoveries_2005.csv", [recovery("late", "20051020", 54, 6)])
    return study


def start(script, *arguments):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([sys.executable, "-c", script, *arguments], encoding="utf-8", **pipes)


@contextmanager
def held(script, *arguments):
    with start(script, *arguments) as holder:
        holder.stdout.readline()
        yield holder
        holder.kill()


def test_a_kill_at_any_stage_loses_nothing_and_revisions_say_what_moved(study):
    output = study / "output"
    for stage in ("Loading", "Building", "Validating", "Publishing"):
        with start(STALL, stage, "refresh", study) as process:
            assert any(line.startswith(stage) for line in process.stderr)
            if stage == "Building":
                assert (
                    json.loads(cli("refresh", study, "--json", expect=4).stdout)["exit_status"] == 4
                )
            time.sleep(0.02 if stage == "Publishing" else 0.3)
            children = psutil.Process(process.pid).children(recursive=True)
            process.kill()
        assert all(
            child.status() == "zombie" for child in psutil.wait_procs(children, timeout=3)[1]
        )
        if (
            stage != "Publishing"
        ):  # that kill can land anywhere, and test_folder.py tries each place
            assert refresh_number(output) == 1, stage

    summary = json.loads(cli("refresh", study, "--json").stdout)
    assert summary["refresh_id"] == refresh_number(output) == 2
    assert not (output / ".work").exists()
    (backup,) = (output / "backups").iterdir()
    assert cli("sql", backup, "select max(refresh_id) from refresh_runs").stdout.split()[-1] == "1"

    tables = published(output)
    moved = tables.record(
        "from revisions where scenario = 'baseline' and age = 4 and measure = 'impact_rate'"
    )
    history = tables.column(
        "select value from estimate_history "
        "where scenario = 'baseline' and age = 4 and measure = 'impact_rate' order by refresh_id"
    )
    assert [moved["previous_value"], moved["value"]] == history
    assert (moved["name"], moved["year"]) == (AWKWARD, 2000)
    assert moved["cause"] == "recovery added (1), recovery changed (1)"
    printed = cli("diff", study).stdout
    assert "expansion 2.5 to 7.5" in printed
    assert "recoveries_2005.csv" in printed
    assert (
        len(json.loads(cli("diff", study, "--since", 1, "--format", "json").stdout))
        == summary["revisions"]
    )


@pytest.mark.parametrize("script", [CTRL_C, CTRL_C_IN_A_QUERY], ids=["dbt", "a query"])
def test_ctrl_c_ends_a_refresh_and_leaves_the_last_outputs(study, script):
    with start(script, "refresh", study) as process:
        try:
            _, errors = process.communicate(timeout=120)
        finally:
            process.kill()
    assert process.returncode == 130, errors
    assert "Traceback" not in errors
    assert refresh_number(study / "output") == 1
    assert not (study / "output" / ".work").exists()


@pytest.mark.skipif(IS_WINDOWS, reason="an open warehouse cannot be replaced there")
def test_a_writer_neither_blocks_a_refresh_nor_sees_it(study):
    with held(HOLD_WAREHOUSE, study / "output" / "warehouse.duckdb", "writing") as writer:
        cli("refresh", study)
        assert refresh_number(study / "output") == 2
        assert writer.communicate("\n")[0] == "1\n"


@pytest.mark.skipif(not IS_WINDOWS, reason="only Windows locks an open file")
def test_a_warehouse_that_is_open_for_writing_gives_a_clear_message(study):
    with held(HOLD_WAREHOUSE, study / "output" / "warehouse.duckdb", "writing"):
        message = cli("refresh", study, expect=1).stderr
    assert "another program" in message
    assert "PermissionError" not in message
    assert refresh_number(study / "output") == 1


@pytest.mark.skipif(not IS_WINDOWS, reason="only Windows locks an open file")
def test_an_open_workbook_or_warehouse_keeps_the_old_set_until_it_is_closed(study):
    output = study / "output"
    for name in ("exports/headlines.xlsx", "warehouse.duckdb"):
        with held(HOLD_FILE, output / name):
            message = cli("refresh", study, expect=1).stderr
        assert f"{output / name} cannot be replaced" in message
        assert refresh_number(output) == 1
    assert "Nothing has changed since refresh 2" in cli("refresh", study).stdout
    assert refresh_number(output) == 2


def test_a_renamed_warehouse_is_kept_and_no_history_starts_in_silence(study):
    output = study / "output"
    renamed = (output / "warehouse.duckdb").rename(output / "warehouse-2025.duckdb")
    before = renamed.read_bytes()
    assert "--new-history" in cli("refresh", study, expect=2).stderr
    cli("refresh", study, "--new-history")
    assert refresh_number(output) == 1
    assert renamed.read_bytes() == before


def test_worker_processes_start_from_a_child_that_listens_to_its_parent(tmp_path):
    """NumPy and SciPy are first imported while the child waits, and then again by each worker."""
    (tmp_path / "worker.py").write_text(
        "from salmon_warehouse.common.subprocesses import Parent\n"
        "if __name__ == '__main__':\n"
        "    parent = Parent()\n"
        "    from scipy.special import ndtr\n"
        "    from salmon_tables.workers import run_all\n"
        "    parent.send(found=[float(one) for one in run_all(ndtr, parent.wait()['tasks'], is_long=True)])\n"
    )
    path = os.pathsep.join([str(tmp_path), *sys.path])
    with start_child("worker", [], tmp_path, os.environ | {"PYTHONPATH": path}) as child:
        child.go(tasks=[0, 0])
        assert list(child.messages()) == [{"found": [0.5, 0.5]}]
