import re
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from support.manual import TUTORIALS, blocks, run_tutorial
from support.running import ROOT


def run(*command, cwd):
    subprocess.run(list(map(str, command)), cwd=cwd, check=True)


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_package_runs_the_demo_and_is_not_written_to(tmp_path, source):
    run(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    scripts, package = tmp_path / "venv" / "bin", f"git+file://{ROOT}"
    if source == "wheel":
        run(scripts / "pip", "wheel", "-q", "--no-deps", ROOT, cwd=tmp_path)
        (package,) = tmp_path.glob("*.whl")
    run(scripts / "pip", "install", "-q", package, cwd=tmp_path)
    installed = set((tmp_path / "venv").rglob("*"))

    run(scripts / "salmon-warehouse", "demo", cwd=tmp_path)

    assert (tmp_path / "demo" / "output" / "warehouse.duckdb").exists()
    if source == "wheel":
        for tutorial in TUTORIALS:
            run_tutorial(tmp_path, scripts, *tutorial)
        (tmp_path / "my-study").rename(tmp_path / "of the tutorial")
        ((_, commands),) = blocks(ROOT / "README.md", "sh")
        for arguments in re.findall(
            r"^python (-m salmon_warehouse [^#\n]+)", commands, re.MULTILINE
        )[1:]:
            run(scripts / "python", *arguments.split(), cwd=tmp_path)
        assert (tmp_path / "my-study" / "output" / "report" / "programs.html").exists()
    assert set((tmp_path / "venv").rglob("*")) == installed


def requirements(python):
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    parsed = map(Requirement, declared)
    return [
        one for one in parsed if not one.marker or one.marker.evaluate({"python_version": python})
    ]


@pytest.mark.parametrize(
    ("python", "dbt"), [("3.11", "1.11.16"), ("3.13", "1.11.16"), ("3.14", "1.12.8")]
)
def test_each_python_takes_the_dbt_that_installs_there(python, dbt):
    (allowed,) = (one.specifier for one in requirements(python) if one.name == "dbt-core")
    assert list(allowed.filter(["1.11.16", "1.12.8"])) == [dbt]


@pytest.mark.slow
@pytest.mark.skipif(sys.version_info >= (3, 13), reason="the oldest versions have no wheels for it")
def test_the_oldest_declared_dependencies_run_the_demo(tmp_path):
    floors = [
        f"{one.name}=={next(limit.version for limit in one.specifier if limit.operator == '>=')}"
        for one in requirements("3.11")
    ]
    run(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    scripts = tmp_path / "venv" / "bin"
    run(scripts / "pip", "install", "-q", ROOT, *floors, cwd=tmp_path)
    for arguments in (["--help"], ["refresh", "--help"], ["demo"], ["diff", "demo"]):
        done = subprocess.run(
            [scripts / "salmon-warehouse", *arguments], cwd=tmp_path, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        assert all(line.endswith(("...", "so far)")) for line in done.stderr.splitlines()), (
            done.stderr
        )
    mistyped = subprocess.run([scripts / "salmon-warehouse", "sql"], capture_output=True, text=True)
    assert (mistyped.returncode, "Traceback" in mistyped.stderr) == (2, False)


@pytest.mark.slow
@pytest.mark.parametrize("installer", ["uv", "pipx"])
def test_it_installs_as_a_tool(tmp_path, monkeypatch, installer):
    for name in ("UV_TOOL_DIR", "UV_TOOL_BIN_DIR", "PIPX_HOME", "PIPX_BIN_DIR", "PIPX_MAN_DIR"):
        monkeypatch.setenv(name, str(tmp_path / ("bin" if "BIN" in name else "tools")))
    if installer == "uv":
        run(
            sys.executable,
            "-m",
            "uv",
            "tool",
            "install",
            "--python",
            sys.executable,
            f"git+file://{ROOT}",
            cwd=tmp_path,
        )
    else:
        run(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", ROOT, cwd=tmp_path)
        run(
            sys.executable,
            "-m",
            "uv",
            "tool",
            "run",
            "pipx",
            "install",
            *tmp_path.glob("*.whl"),
            cwd=tmp_path,
        )
    run(tmp_path / "bin" / "salmon-warehouse", "init", "study", cwd=tmp_path)
    assert (tmp_path / "study" / "study.yml").exists()
