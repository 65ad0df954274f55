"""`fetch: {source: bulk}` against a local server. All data are invented."""

import os

import pytest
import yaml

from salmon_warehouse.common.console import Silence
from salmon_warehouse.common.errors import WarehouseError
from salmon_warehouse.ingest.fetching import connection
from salmon_warehouse.ingest.rmis_bulk.directory import current_files
from salmon_warehouse.ingest.rmis_bulk.fetch import fetch
from salmon_warehouse.ingest.studies import read_study
from support.bulk_server import publish_file, serve_folder
from support.running import built, cli, published, refusal
from support.studies import brood, release, write_yaml

HATCHERY = "ALDER CR HATCHERY"
RELEASES = [
    release(hatchery_location_code="6FTEST^^^HAT", release_location_code="6FTEST"),
    release("060002", hatchery_location_code="3FOTHER", release_location_code="3FOTHER"),
]
LOCATIONS = [
    {"location_code": "6FTEST^^^HAT", "location_type": 3, "name": HATCHERY, "psc_basin": "ALDR"},
    {"location_code": "3FOTHER", "location_type": 3, "name": "BIRCH", "psc_basin": "BRCH"},
]
RECOVERIES = [*brood(), *brood(tag_code="060002")]
STRATUM = {
    "reporting_agency": "TEST",
    "catch_year": 2003,
    "catch_sample_id": 1,
    "fishery": 10,
    "catch_location_code": "6MO",
    "number_caught": 100,
    "number_sampled": 20,
}
REVISED = "RC050_TEST_2003.csv"


def of_year(year):
    return [row for row in RECOVERIES if row["run_year"] == str(year)]


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.setattr(connection, "sleep", lambda _seconds: None)
    monkeypatch.delenv("RMIS_API_KEY", raising=False)
    for name in ("NO_PROXY", "no_proxy"):
        monkeypatch.setenv(name, "127.0.0.1")
    folder = tmp_path / "server" / "data"
    publish_file(folder, "RL050_ALL_FULLSET.zip", RELEASES)
    publish_file(folder, "LC050_ALL_FULLSET.zip", LOCATIONS)
    publish_file(folder, "CS050_TEST_2003.csv", [STRATUM])
    publish_file(
        folder, "RC050_TEST_1980.csv", [RECOVERIES[0] | {"run_year": 1980, "tag_code": ""}]
    )
    for year in (2002, 2003, 2004):
        publish_file(folder, f"RC050_TEST_{year}.csv", of_year(year))
    for path in folder.iterdir():
        os.utime(path, (1e9, 1e9))
    with serve_folder(folder) as running:
        yield running


@pytest.fixture
def study(server, tmp_path):
    programs = {"releases": {"hatchery_location_name": HATCHERY}, "brood_years": [2000, 2000]}
    keys = {"fetch": {"source": "bulk", "url": server.url}, "programs": programs}
    return write_yaml(tmp_path / "study", keys)


def fetched(study, **options):
    return fetch(read_study(study), Silence(), **options)


def held(study):
    return {path.name: path.read_bytes() for path in (study / "rmis" / "bulk").glob("[RLC]*")}


@pytest.mark.long
def test_init_fetch_and_refresh_give_a_hatcherys_report_from_an_empty_folder(server, tmp_path):
    study = tmp_path / "new"
    cli("init", study, "--hatchery", HATCHERY.title())
    keys = yaml.safe_load((study / "study.yml").read_text())
    keys["fetch"]["url"] = server.url
    write_yaml(study, keys)
    cli("fetch", study)
    assert HATCHERY in cli("releases", study).stdout
    cli("refresh", study)
    assert published(study / "output").rows("select tag_code, tags from tag_survival") == [
        ("060001", 22)
    ]
    assert "Alder" in (study / "output" / "report" / "programs.html").read_text(encoding="utf-8")


def test_only_the_studys_years_are_fetched_and_then_only_what_changed(server, study):
    fetched(study)
    assert sorted(server.downloads) == [
        "CS050_TEST_2003.csv",
        "LC050_ALL_FULLSET.zip",
        "RC050_TEST_2002.csv",
        REVISED,
        "RC050_TEST_2004.csv",
        "RL050_ALL_FULLSET.zip",
    ]
    server.downloads.clear()
    publish_file(server.folder, REVISED, of_year(2003)[1:])
    assert REVISED in cli("fetch", study).stdout
    assert server.downloads == [REVISED]
    tables = built(study, "tag_survival")
    assert tables.one("select tags from tag_survival") == 21
    assert tables.one("select count(*) from raw.catch_samples") == 1


def test_an_interrupted_fetch_changes_nothing_and_the_next_continues_it(server, study):
    fetched(study)
    before = held(study)
    for year in (2002, 2003):
        publish_file(
            server.folder, f"RC050_TEST_{year}.csv", [row | {"sex": "F"} for row in of_year(year)]
        )
    server.cut = {REVISED}
    with pytest.raises(WarehouseError, match=REVISED):
        fetched(study)
    assert held(study) == before
    server.cut = set()
    server.downloads.clear()
    assert fetched(study).written == ["RC050_TEST_2002.csv", REVISED]
    assert server.downloads == [REVISED]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda path: path.write_text(path.read_text().splitlines()[0]), "would have 0 rows"),
        (lambda path: path.unlink(), "would have 0 rows"),
        (lambda path: path.write_text("<html>Down for maintenance</html>"), "cannot be read"),
    ],
    ids=["emptied", "removed", "not a table"],
)
def test_a_file_that_lost_its_rows_replaces_nothing(server, study, change, message):
    fetched(study)
    before = held(study)
    change(server.folder / REVISED)
    with pytest.raises(WarehouseError, match=message):
        fetched(study)
    assert held(study) == before


def test_a_loss_can_be_accepted(server, study):
    fetched(study)
    (server.folder / REVISED).unlink()
    assert fetched(study, accepts_loss=True).removed == [REVISED]
    assert REVISED not in held(study)


def test_a_new_format_version_takes_the_place_of_the_old(server, study):
    fetched(study)
    publish_file(server.folder, "RC051_TEST_2003.zip", of_year(2003))
    changes = fetched(study)
    assert (changes.written, changes.removed) == (["RC051_TEST_2003.zip"], [REVISED])


def test_a_file_that_was_edited_is_not_replaced(server, study):
    fetched(study)
    path = study / "rmis" / "bulk" / REVISED
    path.write_text(path.read_text().replace("6.5", "7.5"))
    assert REVISED in cli("fetch", study, expect=2).stderr
    assert "7.5" in path.read_text()


def test_a_page_that_lists_no_files_is_an_error(server, study):
    (server.folder / "index.html").write_text("<a href='/login'>Log in</a>")
    assert "lists no files of releases" in cli("fetch", study, expect=1).stderr


def test_the_full_set_of_all_agencies_is_preferred_to_each_agencys():
    own = ["RL050_ADFG_FULLSET.csv", "RL050_WDFW_FULLSET.csv"]
    assert [file.name for file in current_files([*own, "fishery.zip"])] == own
    assert [file.name for file in current_files([*own, "RL050_ALL_FULLSET.csv"])] == [
        "RL050_ALL_FULLSET.csv"
    ]


def test_a_study_that_gains_broods_stops_until_their_years_are_fetched(study):
    fetched(study)
    keys = yaml.safe_load((study / "study.yml").read_text())
    keys["programs"]["brood_years"] = [1975, 2000]
    write_yaml(study, keys)
    assert "the recoveries of 1980 have not been downloaded" in refusal(study)
    assert fetched(study).written == ["RC050_TEST_1980.csv"]
    assert not built(study, "checks").problems("error")


def test_keys_for_one_fetched_file_leave_the_others_as_they_are(study):
    fetched(study)
    keys = yaml.safe_load((study / "study.yml").read_text())
    listed = {"path": f"rmis/bulk/{REVISED}", "where": {"fishery": {"not": 10}}}
    write_yaml(study, keys | {"inputs": {"recoveries": listed}})
    assert built(study, "tag_survival").one("select tags from tag_survival") == 20
