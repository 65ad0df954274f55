"""Time this checkout beside an earlier release, with the same libraries and in alternation."""

import compileall
import os
import subprocess
import sys
import zipfile
from pathlib import Path

from benchmarks import studies
from benchmarks.measuring import COMMAND, Cost, median, of_process, report

_VERSION = "0.3.0"
_COMMIT = "da5b1be"


def earlier_release(folder: Path) -> None:
    earlier = environment_of_release(folder / "release")
    estimates: dict[str, list[object]] = {
        "Estimate of Feather River, no intervals": [
            studies.feather_river(folder),
            "cohort_rates",
            "--set=replicates=0",
        ],
        "Estimate of one stock's cohort_rates": [studies.winter_run(folder), "cohort_rates"],
    }
    for name, arguments in estimates.items():
        command = [*COMMAND, "estimate", *arguments]
        now: list[Cost] = []
        before: list[Cost] = []
        for _ in range(5):
            now.append(of_process(command))
            before.append(of_process(command, environment=earlier))
        report(f"{name}, over {_VERSION}", median(now), median(before), most=0.65)

    studies.coast_as_csv(folder)
    files = {name: str(folder / f"{name}_*.csv") for name in ("releases", "recoveries")}
    study = studies.annual_indicator_stocks(folder / "beside", replicates=1000, data=files)
    refresh = [*COMMAND, "refresh", study, "--out"]
    report(
        f"49 indicator stocks, first refresh, over {_VERSION}",
        of_process([*refresh, study / "now"]),
        of_process([*refresh, study / "before"], environment=earlier),
        most=0.9,
    )


def environment_of_release(source: Path) -> dict[str, str]:
    """One in which Python imports that release, taken from this repository's history."""
    archive = source.with_suffix(".zip")
    repository = Path(__file__).resolve().parents[1]
    subprocess.run(["git", "archive", f"--output={archive}", _COMMIT], cwd=repository, check=True)
    with zipfile.ZipFile(archive) as files:
        files.extractall(source)
    packages = [str(source / "orchestration"), str(source / "python_models")]
    for package in packages:
        compileall.compile_dir(package, quiet=1)
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(packages)}
    found = subprocess.check_output([*COMMAND, "--version"], env=environment, text=True).strip()
    if found != _VERSION:
        sys.exit(f"Version {found} was imported in place of {_VERSION}.")
    return environment
