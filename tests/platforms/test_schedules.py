"""The example schedules, with a stand-in for the command."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from support.running import ROOT

SCHEDULES = ROOT / "orchestration" / "schedules"
STAND_IN = "import sys; print(sys.argv[1]); sys.exit(5 * ('fail' in open('study.yml').read()))"


@pytest.mark.skipif(sys.platform != "win32", reason="it is a Windows script")
@pytest.mark.parametrize(
    ("study", "commands", "status"),
    [
        ("programs: {}", ["refresh"], 0),
        ("# fetch: {}\nprograms: {}", ["refresh"], 0),
        ("name: A\nfetch: {source: bulk}", ["fetch", "refresh"], 0),
        ("fetch:\n  source: fail", ["fetch"], 5),
    ],
)
def test_the_windows_task_fetches_if_the_study_does(tmp_path, monkeypatch, study, commands, status):
    shutil.copy(SCHEDULES / "refresh.cmd", tmp_path)
    (tmp_path / "study.yml").write_text(study)
    (tmp_path / "stand_in.py").write_text(STAND_IN)
    monkeypatch.setenv("SALMON_WAREHOUSE", f'"{sys.executable}" stand_in.py')
    monkeypatch.delenv("RMIS_API_KEY", raising=False)
    done = subprocess.run(["cmd", "/c", tmp_path / "refresh.cmd"], input=b"", capture_output=True)
    assert (tmp_path / "task.log").read_text().split() == commands
    assert done.returncode == status


@pytest.mark.skipif(sys.platform == "win32", reason="it is a shell command")
def test_the_cron_job_needs_no_key(tmp_path):
    command = tmp_path / "salmon-warehouse"
    command.write_text('#!/bin/sh\necho "$1"\n')
    command.chmod(0o755)
    job = (SCHEDULES / "crontab").read_text().splitlines()[-1].split(maxsplit=5)[-1]
    environment = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"}
    printed = subprocess.check_output(
        job.replace("/srv/salmon", str(tmp_path)), shell=True, env=environment
    )
    assert printed.split() == [b"fetch", b"refresh"]


def test_the_example_workflow_uses_the_same_actions_as_the_projects():
    ours, example = (
        set(re.findall(r"uses: (\S+)", path.read_text()))
        for path in (ROOT / ".github" / "workflows" / "ci.yml", SCHEDULES / "github-actions.yml")
    )
    assert example == {action for action in ours if "setup-node" not in action}  # that is for lint
