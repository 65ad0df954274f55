"""Whatever happens to a refresh, the last good outputs stay whole and in step."""

import json
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pytest

from salmon_warehouse.commands import refresh
from salmon_warehouse.common.console import Silence
from salmon_warehouse.common.errors import WarehouseError
from support.check_messages import says
from support.running import COMMAND, built, cli, refresh_number
from support.studies import write_rows, write_study


@pytest.fixture
def study(awkward_study, tmp_path):
    return Path(shutil.copytree(awkward_study, tmp_path / "study", symlinks=True))


def test_a_refresh_with_nothing_changed_says_so_and_does_not_start_dbt(study):
    result = cli("refresh", study)
    assert result.stdout.startswith("Nothing has changed since refresh 1")
    assert says(result.stdout, "stale_source", input="recoveries", newest_year=2004)
    assert result.stderr == ""
    assert "unchanged: refresh 1" in (study / "output" / "refresh.log").read_text(encoding="utf-8")


@pytest.mark.parametrize("reason", ["force", "deleted export"])
def test_force_or_a_missing_output_starts_a_rebuild(study, reason):
    if reason == "deleted export":
        (study / "output" / "exports" / "cohort_rates.csv").unlink()
    command = [*COMMAND, "refresh", study, *["--force"] * (reason == "force")]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as process:
        assert process.stderr.readline().startswith("Loading")
        process.kill()


def test_a_failed_expectation_is_named_and_publishes_nothing(study):
    # Every carcass is clipped and half the hatchery fish are not, so they outnumber the run.
    write_rows(
        study / "tags.csv",
        [{"tag_code": "060001", "survey": 5, "T/C": 9, "NT/C": 0, "T/NC": 9, "NT/NC": 0}],
    )
    counts = (
        "fresh_carcasses: 9, fresh_hatchery_carcasses: 9, nonfresh_carcasses: 0, survey_total: 99"
    )
    with (study / "study.yml").open("a", encoding="utf-8") as file:
        file.write(f"hatchery_origin: {{2003: {{tags: tags.csv, {counts}}}}}\n")
    message = cli("refresh", study, expect=3).stderr
    assert (
        "hatchery_origin_escapement: expect_column_values_to_be_between {'column': 'hatchery_origin_share'"
        in message
    )
    assert "run_year=2003" in message
    assert refresh_number(study / "output") == 1


def test_a_full_disk_publishes_nothing(study):
    resource = pytest.importorskip("resource")

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    assert (
        "File too large" in cli("refresh", study, "--force", expect=1, preexec_fn=fill_disk).stderr
    )
    assert refresh_number(study / "output") == 1
    assert not (study / "output" / ".work").exists()


def test_a_disk_that_fills_in_a_child_process_is_named(tmp_path, monkeypatch):
    def fail(*_arguments):
        raise WarehouseError("the report's process ended with status 1.")

    monkeypatch.setattr(refresh, "_build", fail)
    monkeypatch.setattr(shutil, "disk_usage", lambda _folder: SimpleNamespace(free=4096))
    with pytest.raises(WarehouseError, match="is full"):
        refresh.refresh(write_study(tmp_path), tmp_path / "output", refresh.Options(), Silence())


def test_a_refresh_opens_no_network_connection(awkward_study):
    events = (awkward_study.parent / "events.txt").read_text().splitlines()
    assert set(events) == {"started"}
    assert len(events) >= 2  # dbt's process was watched too


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("update warehouse_format set format_version = 99", "has format 99"),
        ("drop table warehouse_format", "not ours"),
    ],
)
def test_a_warehouse_that_is_too_new_or_not_ours_is_refused_and_kept(study, change, message):
    path = study / "output" / "warehouse.duckdb"
    with duckdb.connect(path) as connection:
        connection.execute(change)
    before = path.read_bytes()
    assert message in cli("refresh", study, expect=2).stderr
    assert path.read_bytes() == before


def test_history_names_changed_settings_files_and_releases(study):
    (study / "sizes.csv").write_text("age,month,mean,sd\n3,6,25,2\n")
    for name, old, new in (
        ("study.yml", "birth_month: 9", "birth_month: 7"),
        ("releases.csv", "10000", "20000"),
    ):
        (study / name).write_text(
            (study / name).read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8"
        )
    tables = built(
        study, "revisions", "revision_causes", last=study / "output" / "warehouse.duckdb"
    )
    assert tables.column("select distinct cause from revisions") == [
        "file sizes.csv changed, release changed (1), setting birth_month"
    ]
    assert set(tables.column("select description from revision_causes where kind != 'file'")) == {
        "060001: tagged_and_clipped 10000.0 to 20000.0, tagged 10000.0 to 20000.0, all_fish 20000.0 to 30000.0",
        "birth_month: 9 to 7",
    }


def test_the_same_data_in_another_file_revises_nothing(study):
    next(study.glob("recoveries '*")).rename(study / "recoveries_renamed.csv")
    tables = built(
        study, "revisions", "revision_causes", last=study / "output" / "warehouse.duckdb"
    )
    assert tables.one(
        "select (select count(*) from revisions), (select count(*) from revision_causes)"
    ) == (0, 0)


def test_a_mistyped_study_leaves_no_folder(tmp_path):
    (write_study(tmp_path) / "study.yml").write_text("stoks: {}")
    assert json.loads(cli("refresh", tmp_path, "--json", expect=2).stdout)["status"] == "failed"
    assert not (tmp_path / "output").exists()
