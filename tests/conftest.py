import gc
import json
import os
import shutil

import pytest
from filelock import FileLock
from hypothesis import settings

from salmon_warehouse.ingest import studies
from support import central_valley as real
from support.completeness import NO_SHARED_DATA, Completeness, note_study
from support.running import SHARED, cli, published
from support.studies import AWKWARD, brood, release, stock, write_study

# Python imports this in every process of a refresh.
SOCKET_WATCH = """
import pathlib, sys
def note(text):
    with pathlib.Path(__file__).with_name("events.txt").open("a") as file:
        print(text, file=file)
note("started")
NETWORK = ("socket.connect", "socket.getaddrinfo", "socket.gethostbyname", "socket.sendto")
sys.addaudithook(lambda event, details: event in NETWORK and note(f"{event} {details}"))
"""

gc.set_threshold(200_000)  # as the command does

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption(
        "--complete",
        action="store_true",
        help="fail unless the tests make every check fire and set every study key",
    )


def pytest_configure(config):
    if config.getoption("complete"):
        config.pluginmanager.register(Completeness())


def pytest_collection_modifyitems(items):
    for item in items:
        if {"central_valley_output", "river_side", "awkward_study"} & set(item.fixturenames):
            item.add_marker("long")


@pytest.fixture(scope="session", autouse=True)
def run_folder(tmp_path_factory):
    """The folder that all worker processes share. The refreshes of the tests share dbt's parse there."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root
    os.environ["SALMON_WAREHOUSE_CACHE"] = str(root / "user_cache")
    return root


@pytest.fixture(scope="session", autouse=True)
def _note_every_study_that_is_read():
    parse_study = studies.parse_study

    def parse_and_note(*arguments, **keywords):
        study_file = parse_study(*arguments, **keywords)
        note_study(study_file.study)
        return study_file

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(studies, "parse_study", parse_and_note)
        yield


@pytest.fixture(scope="session")
def once(run_folder):
    """Fill a folder once, for all tests in all worker processes to read."""
    root = run_folder

    def folder_from(name, fill):
        with FileLock(root / f"{name}.lock"):
            if not (root / f"{name}.done").exists():
                # A fill that has failed would only fail again, as slowly, for each test.
                assert not (root / f"{name}.begun").exists(), (
                    f"an earlier test could not fill {name}"
                )
                (root / f"{name}.begun").touch()
                fill(root / name)
                (root / f"{name}.done").touch()
        return root / name

    return folder_from


@pytest.fixture(scope="session")
def demo_folder(once):
    def fill(folder):
        result = cli("demo", folder)
        (folder / "printed.txt").write_text(result.stdout + result.stderr, encoding="utf-8")

    return once("demo", fill)


@pytest.fixture(scope="session")
def demo(demo_folder):
    return published(demo_folder / "output")


@pytest.fixture(scope="session")
def manifest(demo_folder):
    """dbt's own description of the project."""
    return json.loads((demo_folder / "output" / "dbt" / "manifest.json").read_bytes())


@pytest.fixture(scope="session")
def central_valley_output(once):
    if not SHARED.is_dir():
        pytest.skip(NO_SHARED_DATA)

    def fill(folder):
        cli("refresh", real.FOLDER / "study.yml", "--out", folder)

    return once("central_valley", fill)


@pytest.fixture(scope="session")
def central_valley(central_valley_output):
    return published(central_valley_output)


@pytest.fixture(scope="session")
def river_side(once):
    """Real escapement and scale data, in a study with no tag data."""
    if not SHARED.is_dir():
        pytest.skip(NO_SHARED_DATA)

    def fill(folder):
        study = real.sections("escapement_goal")
        goal = study["escapement_goal"]
        goal["production"]["klamath"] = {
            "spawner_recruit": "goals/klamath_spawner_recruit.csv",
            "recruits": "adults",
        }
        download = {"path": "goals/sacpas_grandtab_download.csv", "component": "american"}
        goal["escapement"] = [goal["escapement"], download]
        scales = {
            "reads": "scales/winter_scale_reads.csv",
            "escapement": "scales/winter_escapement.csv",
        }
        study["scale_ages"] = {"winter": scales | {"impact_rate": {"rate": 0.3}}}
        cli("refresh", real.write_variation(folder, study))

    return published(once("river_side", fill) / "output")


@pytest.fixture(scope="session")
def awkward_study(once, demo_folder):
    """A small study with awkward names, refreshed with dbt's cache of the demo and no other.

    `events.txt` beside it lists its socket calls.
    """
    name = "it's {{ a }} [1] é #2"

    def fill(root):
        recoveries = [
            row | {"recovery_id": f"{AWKWARD}{number}"} for number, row in enumerate(brood())
        ]
        stocks = {AWKWARD: stock(releases={"comments": AWKWARD}, scenarios={AWKWARD: {}})}
        folder = write_study(
            root / name, recoveries, [release(comments=AWKWARD)], stocks, {"name": AWKWARD}
        )
        (folder / "recoveries.csv").rename(folder / "recoveries '{{ x }}'; [2] é.csv")
        shutil.copytree(demo_folder / "output/.cache/dbt", folder / "output/.cache/dbt")
        (root / "sitecustomize.py").write_text(SOCKET_WATCH)
        cli("refresh", folder, env=os.environ | {"PYTHONPATH": str(root)})

    return once("awkward", fill) / name
