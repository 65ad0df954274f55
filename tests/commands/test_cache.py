"""A cache can never change a result: each refresh that has one is compared with a clean build."""

import random
import re
import shutil
import subprocess
import sys
import zipfile

import duckdb
import pytest
import yaml

from salmon_warehouse.common.console import Silence
from salmon_warehouse.ingest import loader
from salmon_warehouse.ingest.files import find_files
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline import build_cache
from salmon_warehouse.pipeline.steps import load_database
from support.running import built, cli, published
from support.studies import brood, recovery, write_rows, write_study

COMPARED = (
    "recovery_ledger",
    "input_files",
    "data_quality",
    "release_groups",
    "cohort_rates",
    "warnings",
)
KILLED_AFTER_DBT = """
import os
from salmon_warehouse.cli import main
from salmon_warehouse.pipeline import steps
steps.complete_tables = lambda *_: os._exit(9)
main()
"""


class Folder:
    """A study whose recovery files overlap, so that their order decides which copy of a record counts."""

    def __init__(self, path, seed):
        self.path, self.random = write_study(path), random.Random(seed)
        self.cache = path / "output" / ".cache"
        self.add()
        self.add()

    def _new_name(self, suffix=".csv"):
        return self.path / f"recoveries {self.random.randrange(10**6)}{suffix}"

    def _any(self, pattern="recoveries*"):
        return self.random.choice(sorted(self.path.glob(pattern)))

    def _rows(self):
        shared = [
            row | {"estimated_number": self.random.randint(1, 9)}
            for row in self.random.sample(brood(), 6)
        ]
        return [
            *shared,
            recovery(f"new{self.random.randrange(10**6)}", expansion=self.random.randint(2, 9)),
        ]

    def add(self):
        write_rows(path := self._new_name(), self._rows())
        with path.open("a") as file:
            file.write("Note: these are preliminary\n")

    def archive(self):
        with zipfile.ZipFile(self._new_name(".zip"), "w") as archive:
            for name in ("a.csv", "b.csv"):
                write_rows(self.path / "member", self._rows())
                archive.write(self.path / "member", name)

    def copy(self):
        shutil.copy(path := self._any(), self._new_name(path.suffix))

    def revise(self):
        write_rows(self._any("recoveries*.csv"), self._rows())

    def rename(self):
        (path := self._any()).rename(self._new_name(path.suffix))

    def remove(self):
        self._any().unlink()
        if not list(self.path.glob("recoveries*.csv")):
            self.add()

    def change_options(self):
        study = yaml.safe_load((self.path / "study.yml").read_text())
        values = {"estimated_number": {self.random.randint(1, 9): self.random.randint(10, 99)}}
        study["inputs"]["recoveries"] = {"path": "recoveries*", "values": values}
        (self.path / "study.yml").write_text(yaml.safe_dump(study))

    def damage_bytes(self):
        content = bytearray((path := self.cache / "build.duckdb").read_bytes())
        content[self.random.randrange(len(content))] ^= 1
        path.write_bytes(content[: self.random.choice([len(content), 5000])])

    def edit_rows(self):
        with duckdb.connect(self.cache / "build.duckdb") as connection:
            connection.execute("update raw.recoveries set estimated_number = '77'")

    def kill(self):
        self.revise()
        assert (
            subprocess.run(
                [sys.executable, "-c", KILLED_AFTER_DBT, "refresh", self.path]
            ).returncode
            == 9
        )

    def fail(self):
        write_rows(bad := self._new_name(), [recovery("bad", expansion="many")])
        cli("refresh", self.path, expect=2)
        bad.unlink()


OF_FILES = (
    Folder.add,
    Folder.archive,
    Folder.copy,
    Folder.revise,
    Folder.rename,
    Folder.remove,
    Folder.change_options,
)


def loaded(folder, cache):
    """The raw tables, as the models see them, of a load with this cache."""
    (scratch := folder.path / "scratch").mkdir(exist_ok=True)
    (scratch / "build.duckdb").unlink(missing_ok=True)
    study = read_study(folder.path)
    build_cache.take(cache, scratch, is_wanted=True)
    load_database(scratch / "build.duckdb", study, find_files(study), None, Silence())
    with duckdb.connect(scratch / "build.duckdb") as connection:
        queries = (
            "select * exclude (file_id) from raw.recoveries left join raw.files using (file_id)",
            "from raw.notes",
        )
        found = [connection.sql(f"{query} order by all").fetchall() for query in queries]
    build_cache.keep(scratch, cache)
    return found


@pytest.mark.parametrize("seed", range(2))
def test_a_load_with_a_cache_is_a_clean_load(tmp_path, seed):
    folder = Folder(tmp_path, seed)
    folder.cache.parent.mkdir()
    loaded(folder, folder.cache)
    for change in folder.random.sample([*OF_FILES, Folder.damage_bytes, Folder.edit_rows], 9):
        change(folder)
        assert loaded(folder, folder.cache) == loaded(folder, tmp_path / "no" / "cache"), (
            change.__name__
        )


def test_only_new_content_is_read(tmp_path, monkeypatch):
    folder, read, find = Folder(tmp_path, 1), [], loader._table_in
    loaded(folder, tmp_path / "cache")
    monkeypatch.setattr(
        loader, "_table_in", lambda *given: read.append(given[1].table) or find(*given)
    )
    folder.rename()
    folder.add()
    loaded(folder, tmp_path / "cache")
    assert read.count("recoveries") == 1
    monkeypatch.setattr(build_cache, "code_hash", lambda: "another version")
    loaded(folder, tmp_path / "cache")
    assert read.count("recoveries") == 1 + 4


def test_the_cache_has_the_named_tables_alone_whatever_a_build_made(tmp_path):
    folder, scratch = Folder(tmp_path, 1), tmp_path / "scratch"
    loaded(folder, tmp_path / "cache")
    with duckdb.connect(scratch / "build.duckdb") as connection:
        connection.execute(
            "create type grade as enum ('sound'); create sequence ours; create schema theirs;"
            "create index by_row on raw.recoveries (record)"
        )
    build_cache.keep(scratch, tmp_path / "cache")
    with duckdb.connect(tmp_path / "cache" / "build.duckdb") as connection:
        connection.execute(f"export database '{tmp_path / 'dump'}'")
    made = re.findall(r"CREATE (\w+ [\w.]+)", (tmp_path / "dump" / "schema.sql").read_text())
    assert sorted(made) == ["SCHEMA raw", "TABLE raw.readings", "TABLE raw.recoveries"]


def refresh_and_compare(folder, *options):
    cli("refresh", folder.path, *options)
    clean, cached = built(folder.path, *COMPARED), published(folder.path / "output")
    with cached.connection:
        for name in COMPARED:
            assert cached.rows(f"from {name} order by all") == clean.rows(
                f"from {name} order by all"
            ), name
    with duckdb.connect(folder.cache / "build.duckdb", read_only=True) as kept:
        return {row[0] for row in kept.sql("select file_id from base_rmis__recoveries").fetchall()}


def write_hook_that_makes_a_type(folder):
    (folder / "ours" / "models").mkdir(parents=True)
    (folder / "ours" / "models" / "grades.sql").write_text("select 'sound'::grade as grade")
    (folder / "ours" / "dbt_project.yml").write_text(
        "name: custom\non-run-start: create type grade as enum ('sound')"
    )
    with (folder / "study.yml").open("a") as study:
        study.write("extensions: ours\n")


@pytest.mark.long
def test_dbt_adds_and_drops_files_incrementally(tmp_path, demo_folder):
    folder = Folder(tmp_path, 1)
    write_hook_that_makes_a_type(tmp_path)
    shutil.copytree(demo_folder / "output/.cache/dbt", folder.cache / "dbt")
    first = refresh_and_compare(folder)
    for change in (Folder.revise, Folder.rename, Folder.archive):
        change(folder)
    second = refresh_and_compare(folder)
    assert (len(first & second), len(second - first)) == (2, 3)
    assert "Loading the inputs took" in (tmp_path / "output" / "refresh.log").read_text()


@pytest.mark.slow
def test_every_refresh_with_a_cache_is_a_clean_build(tmp_path):
    folder = Folder(tmp_path, 2)
    refresh_and_compare(folder)
    changes = [*OF_FILES, Folder.damage_bytes, Folder.edit_rows, Folder.kill, Folder.fail]
    for change in folder.random.sample(changes, len(changes)):
        change(folder)
        folder.random.choice(OF_FILES)(folder)
        refresh_and_compare(folder)
    files = refresh_and_compare(folder, "--force")
    assert files == set(range(-len(files), 0))
