import ssl

import pytest
import trustme
import truststore

from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.errors import WarehouseError
from salmon_warehouse.ingest.fetching import connection
from salmon_warehouse.ingest.rmis_api import client
from salmon_warehouse.ingest.rmis_api.fetch import fetch
from salmon_warehouse.ingest.studies import read_study
from support.rmis_server import KEY, serve
from support.running import built, cli, refusal
from support.studies import brood, recovery, release, stock, write_study, write_yaml

RELEASES = [
    release(
        hatchery_location_code="6FTEST^^^HAT",
        release_location_code="6FTEST",
        release_agency="USFWS",
        first_release_date="20010415",
        rearing_type="H",
    ),
    release("060002", hatchery_location_code="ELSEWHERE", cwt_1st_mark_count=5),
    release("060003", 1990),
]
LOCATIONS = [
    {"location_code": "6FTEST^^^HAT", "location_type": 3, "name": "TEST HATCHERY"},
    {"location_code": "6FTEST", "location_type": 4, "name": "TEST CREEK", "psc_basin": "SACR"},
]
RECOVERIES = [*brood(), recovery("partial", "2004", 54, 3), recovery("other", tag_code="060002")]
STOCKS = {"fall": stock(releases={"hatchery_location_code": "6FTEST   HAT"})}


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("RMIS_API_KEY", KEY)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serve(RELEASES, RECOVERIES, LOCATIONS) as running:
        yield running
        running.shutdown()


@pytest.fixture
def study(server, tmp_path):
    settings = {
        "url": f"http://127.0.0.1:{server.server_port}",
        "releases": "releases.csv",
        "recoveries": "recoveries.csv",
        "timeout": 0.8,
    }
    return write_study(tmp_path, RECOVERIES, RELEASES, STOCKS, {"fetch": settings})


@pytest.fixture
def waits(monkeypatch):
    waited = []
    monkeypatch.setattr(connection, "sleep", waited.append)
    return waited


def files(study):
    return {path.name: path.read_bytes() for path in study.rglob("*") if path.is_file()}


def test_fetched_files_give_the_same_results_as_an_export_and_hold_no_key(server, study):
    expected = built(study, "cohort_rates").rows("from cohort_rates")
    result = cli("fetch", study)
    assert "Wrote 1 rows" in result.stdout
    assert "Wrote 23 rows" in result.stdout
    assert built(study, "cohort_rates").rows("from cohort_rates") == expected
    assert KEY not in result.stdout + result.stderr + str(files(study)) + str(server.requests)


@pytest.mark.parametrize(
    "keys",
    [
        {"releases": {"hatchery_location_name": "Test Hatchery"}},
        {"releases": {"first_release_date": "2001-04-15"}},
        {"releases": {"release_agency": "usfws", "Rearing Type": "h"}},
        {"releases": {"release_location_state": "ca"}},
        {"releases": {"release_location_rmis_basin": "sacr", "run": "03"}},
        {"releases": {"tagged_adclipped": 10000}},
        {"releases": {"tag_code": 60001}},
        {"releases": {"species": 1}, "exclude": {"hatchery_location_code": "elsewhere"}},
        {"releases": {"release_agency": "USFWS"}, "brood_years": [2000, 2100]},
    ],
    ids=str,
)
def test_whatever_selects_a_stock_in_a_file_selects_it_in_the_service(server, study, keys):
    settings = {"fetch": read_study(study).study.fetch.model_dump()}
    write_study(study, stocks={"fall": stock(**keys)}, study=settings)
    assert list(fetch(read_study(study), Progress()).values()) == [1, 23]
    assert built(study, "release_groups").one(
        "select stock, tag_code, hatchery_location_name from release_groups"
    ) == ("fall", "060001", "TEST HATCHERY")


def test_passing_faults_are_retried_after_ever_longer_waits(server, study, waits):
    server.faults["/recovery", 2] = [503, "cut", 429, "slow"]
    assert list(fetch(read_study(study), Progress()).values()) == [1, 23]
    assert waits == [2, 4, 8, 16]


@pytest.mark.parametrize(
    ("faults", "message"),
    [
        ({("/recovery", 3): [500] * 5}, "no answer in 5 attempts: status 500"),
        ({("/recovery", 2): ["repeat"]}, "sent 10 different records of the 23"),
        ({("/recovery", 2): ["grown"]}, "changed during the download"),
        ({("/recovery", 1): [302]}, "status 302"),
        ({("/release", 1): ["unfiltered"]}, "RMIS ignored the filter"),
    ],
)
def test_a_download_that_is_not_whole_replaces_no_file(server, study, waits, faults, message):
    server.faults, before = faults, files(study)
    with pytest.raises(WarehouseError, match=message):
        fetch(read_study(study), Progress())
    assert files(study) == before


def test_a_refused_or_absent_key_is_reported_and_never_repeated(server, study, monkeypatch):
    monkeypatch.setenv("RMIS_API_KEY", "wrong-key")
    assert "status 401 bad key [key]" in cli("fetch", study, expect=2).stderr
    monkeypatch.delenv("RMIS_API_KEY")
    assert "RMIS_API_KEY" in cli("fetch", study, expect=2).stderr
    assert len(server.requests) == 1


def test_a_study_cannot_name_an_address_that_is_not_encrypted(tmp_path):
    assert "must begin with https://" in refusal(
        write_study(tmp_path, study={"fetch": {"url": "ftp://127.0.0.1"}})
    )


def test_a_certificate_is_trusted_through_the_systems_store(server, tmp_path, monkeypatch):
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "proxy.pem")
    monkeypatch.delenv("SSL_CERT_FILE", raising=False)
    assert isinstance(connection.trusted_certificates(), truststore.SSLContext)
    with serve(RELEASES, RECOVERIES, tls=tls) as secure:
        url = f"https://127.0.0.1:{secure.server_port}"
        with pytest.raises(WarehouseError, match="certificate is not trusted"):
            client.Client(url, KEY, 5).records("release", {"run": "3"})
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "proxy.pem"))
        assert len(client.Client(url, KEY, 5).records("release", {"run": "3"})) == 3
        secure.shutdown()


@pytest.mark.parametrize(
    ("kept", "message"),
    [(0, "would have 0 rows, and has 23"), (12, "would have 12 rows")],
)
def test_a_download_that_lost_many_rows_replaces_nothing_unless_accepted(
    server, study, kept, message
):
    cli("fetch", study)
    before = files(study)
    server.tables["/recovery"] = RECOVERIES[:kept]
    assert message in cli("fetch", study, expect=1).stderr
    assert files(study) == before
    assert f"Wrote {kept} rows" in cli("fetch", study, "--accept-loss").stdout


def test_a_tag_code_that_lost_its_rows_is_noticed_among_many(server, study):
    many = [recovery(f"many{number}") for number in range(150)]
    server.page_size = 1000
    server.tables["/release"] = [RELEASES[0], RELEASES[0] | {"tag_code_or_release_id": "060009"}]
    server.tables["/recovery"] = [*RECOVERIES, *many, *brood(tag_code="060009")[:12]]
    fetch(read_study(study), Progress())
    server.tables["/recovery"] = [*RECOVERIES, *many]
    with pytest.raises(WarehouseError, match="0 rows of tag code 060009, and has 12"):
        fetch(read_study(study), Progress())


def test_a_first_download_with_no_recovery_fails(server, study):
    (study / "recoveries.csv").unlink()
    server.tables["/recovery"] = []
    assert "no recovery" in cli("fetch", study, expect=1).stderr


def test_a_file_that_is_not_a_download_is_not_replaced(server, study):
    (study / "recoveries.csv").write_text("my,notes\n1,2\n")
    assert "recoveries.csv is not a file of recoveries" in cli("fetch", study, expect=2).stderr


@pytest.mark.parametrize(
    ("programs", "codes"),
    [({"releases": {"hatchery_location_name": "Test Hatchery", "mark": "clipped"}}, 2), ({}, 3)],
)
def test_a_study_of_programs_alone_is_fetched_and_needs_no_inputs(
    server, tmp_path, programs, codes
):
    address = {"url": f"http://127.0.0.1:{server.server_port}"}
    study = write_yaml(tmp_path, {"fetch": address, "programs": programs})
    assert "Run `salmon-warehouse fetch`" in refusal(study)
    assert "Add it to" not in cli("fetch", study).stdout
    tables = built(study, "tag_survival")
    assert tables.one("select count(*) from tag_survival") == codes
    assert tables.one("select count(*) from raw.locations") == len(LOCATIONS)


def test_a_file_that_fetch_did_not_write_or_that_was_edited_is_copied_first(study):
    path = study / "recoveries.csv"
    own = path.read_bytes()
    assert "a copy is in" in cli("fetch", study).stderr
    assert [one.read_bytes() for one in study.glob(".replaced-by-fetch/*recoveries.csv")] == [own]
    assert "a copy is in" not in cli("fetch", study).stderr
    path.write_text(path.read_text().replace("6.5", "7.5"))
    assert "a copy is in" in cli("fetch", study).stderr


def test_the_api_is_not_used_for_a_hatchery_share(server, tmp_path):
    address = {"url": f"http://127.0.0.1:{server.server_port}"}
    study = write_yaml(tmp_path, {"fetch": address, "programs": {"site_totals": "totals.csv"}})
    assert "every tag at a site" in cli("fetch", study, expect=2).stderr
