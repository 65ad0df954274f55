"""Every step of publishing, with small stand-ins for the outputs."""

import errno
import itertools
import json
import os
import shutil
import subprocess
import sys
import tarfile

import duckdb
import pytest

from salmon_warehouse.common import disk
from salmon_warehouse.common.errors import UsageError, WarehouseError
from salmon_warehouse.pipeline.publishing.backups import backups
from salmon_warehouse.pipeline.publishing.folder import OutputFolder
from salmon_warehouse.pipeline.publishing.state import write_state

TEXTS = ("report/index.html", "exports/a.csv", "exports/b.csv")
# Takes the lock, publishes `staged` if there is one, and dies without warning before one change to the disk.
KILLED = """
import os, pathlib, sys
from salmon_warehouse.pipeline.publishing.folder import OutputFolder

path, left = pathlib.Path(sys.argv[1]), int(sys.argv[2])

def count(event, details):
    global left
    if event in ("os.rename", "os.remove", "os.rmdir") and details[0] != details[1] and (left := left - 1) < 0:
        os._exit(9)

folder = OutputFolder(path / "output")
sys.addaudithook(count)
with folder.locked():
    if (path / "staged").exists():
        folder.publish(path / "staged")
"""
needs_links = pytest.mark.skipif(
    sys.platform == "win32", reason="those versions made no links on Windows"
)


def write_set(folder, *refreshes):
    for name in TEXTS:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(refreshes[-1])
    with duckdb.connect(folder / "warehouse.duckdb") as connection:
        connection.execute(
            "create table refresh_runs as select 1 as refresh_id, 0 as refreshed_at, unnest(?) as study_hash",
            [refreshes],
        )
    write_state(folder, refreshes[-1], {})
    return folder


def history(path):
    with duckdb.connect(path, read_only=True) as connection:
        return "".join(
            one for (one,) in connection.sql("select study_hash from refresh_runs").fetchall()
        )


def whole_set(output):
    """The history of outputs that are plain files and all of one refresh."""
    found = history(output / "warehouse.duckdb")
    assert {(output / name).read_text() for name in TEXTS} == {found[-1]}
    assert json.loads((output / ".state.json").read_text())["fingerprint"] == found[-1]
    assert not any(path.is_symlink() for path in output.rglob("*"))
    return found


def publish(output, *refreshes, starts_anew=False):
    folder = OutputFolder(output)
    with folder.locked():
        folder.require_replaceable(starts_anew=starts_anew)
        folder.publish(write_set(folder.scratch() / "staged", *refreshes))
    return " ".join(folder.notes)


def reopen(output):
    folder = OutputFolder(output)
    with folder.locked():
        return " ".join(folder.notes)


def killed_at_each_step(tmp_path):
    """Copies of `start`, each killed one step later than the last, until one is not."""
    for step in itertools.count():
        copy = shutil.copytree(tmp_path / "start", tmp_path / str(step), symlinks=True)
        done = subprocess.run(
            [sys.executable, "-c", KILLED, copy, str(step)], input=b"", capture_output=True
        )
        assert done.returncode in (0, 9), done.stderr
        yield copy / "output"
        if done.returncode == 0:
            assert step >= 8
            return


def test_a_kill_at_every_step_loses_nothing_and_leaves_no_half_folder(tmp_path):
    publish(tmp_path / "start" / "output", "a")
    write_set(tmp_path / "start" / "staged", "a", "b")
    outcomes = []
    for output in killed_at_each_step(tmp_path):
        assert len(list(output.glob("exports/*"))) in (0, 2)
        reopen(output)
        outcomes.append(whole_set(output))
        assert [history(path) for path in backups(output)] == ["a"] * (outcomes[-1] == "ab")
    assert outcomes == sorted(outcomes)
    assert set(outcomes) == {"a", "ab"}


@pytest.mark.parametrize(
    "error", [PermissionError(errno.EACCES, "in use"), OSError(errno.ENOSPC, "disk full")]
)
@pytest.mark.parametrize("step", range(1, 9))
def test_a_failed_rename_is_undone_and_the_next_run_publishes(tmp_path, monkeypatch, step, error):
    publish(tmp_path, "a")
    replace, seen = os.replace, []

    def failing(source, target):
        seen.extend([source] * (source not in seen))
        if seen.index(source) == step and not seen[step + 1 :]:
            raise error
        replace(source, target)

    with (
        monkeypatch.context() as patched,
        pytest.raises(WarehouseError, match="finished build is kept"),
    ):
        patched.setattr(os, "replace", failing)
        patched.setattr(disk, "_WAITS", [0])
        publish(tmp_path, "a", "b")
    assert whole_set(tmp_path) == "a"
    assert "is now published" in reopen(tmp_path)
    assert whole_set(tmp_path) == "ab"


def test_a_rename_that_a_virus_scanner_blocks_for_a_moment_is_retried(tmp_path, monkeypatch):
    publish(tmp_path, "a")
    replace, calls = os.replace, itertools.count()

    def scanned(source, target):
        if next(calls) % 2 == 0:
            raise PermissionError
        replace(source, target)

    monkeypatch.setattr(os, "replace", scanned)
    publish(tmp_path, "a", "b")
    assert whole_set(tmp_path) == "ab"


def test_a_backup_is_deleted_only_when_its_history_is_in_the_warehouse(tmp_path):
    for refreshes in ("a", "ab", "abc"):
        publish(tmp_path, *refreshes)
    assert [history(path) for path in backups(tmp_path)] == ["ab"]

    (tmp_path / "warehouse.duckdb").unlink()
    with pytest.raises(UsageError, match=backups(tmp_path)[-1].name):
        publish(tmp_path, "x")
    for refreshes in ("x", "xy", "xyz"):
        publish(tmp_path, *refreshes, starts_anew=True)
    assert [history(path) for path in backups(tmp_path)] == ["ab", "xy"]

    backups(tmp_path)[-1].write_bytes(b"damaged")
    publish(tmp_path, *"xyzw")
    assert len(backups(tmp_path)) == 3


def test_an_archive_of_the_warehouse_alone_holds_its_data(tmp_path):
    publish(tmp_path / "output", "a")
    with tarfile.open(tmp_path / "saved.tar", "w") as archive:
        archive.add(tmp_path / "output" / "warehouse.duckdb", "saved.duckdb")
        assert (
            archive.getmember("saved.duckdb").size
            == (tmp_path / "output" / "warehouse.duckdb").stat().st_size
        )


@pytest.mark.parametrize("has_had_refresh", [False, True])
@pytest.mark.parametrize(
    "name",
    [
        "dbt/models/ours.sql",
        "dbt",
        "report/memo.docx",
        "exports/notes/README",
        ".work/thesis.txt",
        "finished-build/program.exe",
    ],
)
def test_somebodys_own_file_is_rejected_by_name_and_kept(tmp_path, name, has_had_refresh):
    if has_had_refresh:
        publish(tmp_path, "a")
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("mine")
    with pytest.raises(UsageError, match=name.split("/")[0]):
        publish(tmp_path, "a", "b")
    assert (tmp_path / name).read_text() == "mine"


@pytest.mark.parametrize("name", [".replaced/mine.txt", ".published/mine.txt", "backups/mine.txt"])
def test_somebodys_own_file_that_is_in_nobodys_way_stays(tmp_path, name):
    (tmp_path / name).parent.mkdir()
    (tmp_path / name).write_text("mine")
    for refreshes in ("a", "ab", "abc"):
        publish(tmp_path, *refreshes)
    assert (tmp_path / name).read_text() == "mine"


def test_a_file_that_is_added_during_a_refresh_is_kept_and_the_build_waits(tmp_path):
    publish(tmp_path, "a")
    folder = OutputFolder(tmp_path)
    with folder.locked(), pytest.raises(UsageError, match=r"exports/memo\.txt"):
        staged = write_set(folder.scratch() / "staged", "a", "b")
        (tmp_path / "exports" / "memo.txt").write_text("mine")
        folder.publish(staged)
    (tmp_path / "exports" / "memo.txt").rename(tmp_path / "memo.txt")
    assert "is now published" in reopen(tmp_path)
    assert whole_set(tmp_path) == "ab"


def test_an_edited_export_is_copied_to_the_backups_but_a_touched_one_is_not(tmp_path):
    publish(tmp_path, "a")
    (tmp_path / "exports" / "a.csv").write_text("z")
    for name in ("a.csv", "b.csv"):
        os.utime(tmp_path / "exports" / name, (1e9, 1e9))
    for name in (".DS_Store", "Thumbs.db", "~$a.csv"):
        (tmp_path / "exports" / name).touch()
    assert "exports/a.csv may have been edited" in publish(tmp_path, "a", "b")
    assert [path.read_text() for path in tmp_path.glob("backups/edited-*/*/*")] == ["z"]


def test_outputs_whose_record_is_lost_are_copied_to_the_backups(tmp_path):
    publish(tmp_path, "a")
    (tmp_path / "exports" / "datapackage.json").touch()
    (tmp_path / ".state.json").unlink()
    publish(tmp_path, "a", "b")
    assert whole_set(tmp_path) == "ab"
    assert len(list(tmp_path.glob("backups/edited-*/*/*"))) == 4


def test_a_users_table_is_announced_and_its_backup_is_never_deleted(tmp_path):
    assert publish(tmp_path, "a") == ""
    with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
        connection.execute("create table ours as select 1; create view seen as from ours")
    note = publish(tmp_path, "a", "b")
    assert "the table ours, the view seen" in note
    assert str(backups(tmp_path)[0]) in note
    for refreshes in ("abc", "abcd"):
        assert publish(tmp_path, *refreshes) == ""
    assert [history(path) for path in backups(tmp_path)] == ["a", "abc"]


def test_a_change_to_a_published_table_keeps_its_backup_but_opening_the_file_does_not(tmp_path):
    publish(tmp_path, "a")
    with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
        connection.execute("alter table refresh_runs add column review_note varchar")
    assert "changed after its refresh" in publish(tmp_path, "a", "b")
    with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
        connection.execute("from refresh_runs").fetchall()
    for refreshes in ("abc", "abcd"):
        assert publish(tmp_path, *refreshes) == ""
    assert [history(path) for path in backups(tmp_path)] == ["a", "abc"]


def test_a_backup_that_an_open_program_went_on_writing_to_is_kept(tmp_path):
    for refreshes in ("a", "ab"):
        publish(tmp_path, *refreshes)
    with duckdb.connect(backups(tmp_path)[0]) as connection:
        connection.execute("alter table refresh_runs add column review_note varchar")
    publish(tmp_path, *"abc")
    assert [history(path) for path in backups(tmp_path)] == ["a", "ab"]


def test_a_warehouse_whose_record_is_lost_is_kept(tmp_path):
    publish(tmp_path, "a")
    (tmp_path / "exports" / "datapackage.json").touch()
    (tmp_path / ".state.json").unlink()
    for refreshes in ("ab", "abc", "abcd"):
        publish(tmp_path, *refreshes)
    assert [history(path) for path in backups(tmp_path)] == ["a", "abc"]


def test_somebodys_own_state_file_is_copied_to_the_backups(tmp_path):
    (tmp_path / ".state.json").write_text("mine")
    publish(tmp_path, "a", starts_anew=True)
    assert [path.read_text() for path in tmp_path.glob("backups/edited-*/.state.json")] == ["mine"]


def test_backups_can_be_on_another_disk(tmp_path, monkeypatch):
    replace = os.replace

    def within_one_disk(source, target):
        if ("backups" in str(source.parent.name)) != ("backups" in str(target.parent.name)):
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        replace(source, target)

    monkeypatch.setattr(os, "replace", within_one_disk)
    publish(tmp_path / "output", "a")
    publish(tmp_path / "output", "a", "b")
    assert whole_set(tmp_path / "output") == "ab"
    assert [history(path) for path in (tmp_path / "output" / "backups").iterdir()] == ["a"]


def test_no_name_is_one_that_onedrive_forbids(tmp_path):
    (tmp_path / ".lock").touch()  # as version 0.3.0 left it
    with OutputFolder(tmp_path).locked():
        assert not (tmp_path / ".lock").exists()


LINKS = ("warehouse.duckdb", "report", "exports", ".state.json")


def linked(output):
    """As versions 0.1.0 and 0.2.0 left it."""
    write_set(output / ".published" / "0123456789ab", "a", "b")
    (output / ".published" / "current").symlink_to("0123456789ab")
    for name in LINKS:
        (output / name).symlink_to(f".published/current/{name}")
    return output


@pytest.mark.parametrize("copied", ["without links", "with links as text", "following links"])
def test_a_copy_of_a_linked_folder_keeps_its_history(tmp_path, copied):
    last = write_set(tmp_path / ".published" / "0123456789ab", "a", "b")
    if copied == "with links as text":
        (tmp_path / ".published" / "current").write_text(last.name)
        for name in LINKS:
            (tmp_path / name).write_text(f".published/current/{name}")
    if copied == "following links":
        for place in (tmp_path / ".published" / "current", tmp_path):
            shutil.copytree(last, place, dirs_exist_ok=True)
    assert ("was restored" in reopen(tmp_path)) == (copied == "without links")
    assert whole_set(tmp_path) == "ab"
    assert not (tmp_path / ".published").exists()


@needs_links
def test_a_linked_folder_with_a_renamed_link_is_converted_whenever_it_is_killed(tmp_path):
    start = linked(tmp_path / "start" / "output")
    (start / "warehouse.duckdb").rename(start / "warehouse-2025.duckdb")
    for output in killed_at_each_step(tmp_path):
        publish(output, *"abc")
        assert whole_set(output) == "abc"
        assert [history(path) for path in (output / "warehouse-2025.duckdb", *backups(output))] == [
            "ab",
            "ab",
        ]


@needs_links
def test_a_linked_folder_becomes_plain_files(tmp_path):
    assert reopen(linked(tmp_path)) == ""
    assert whole_set(tmp_path) == "ab"
