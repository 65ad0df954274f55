import json
import os

import pytest

import salmon_warehouse
from salmon_warehouse.pipeline import scratch
from support.check_messages import says
from support.running import built, cli
from support.studies import brood, recovery, write_broods, write_study

pytestmark = pytest.mark.filterwarnings("ignore:.*cautions and")
RATES = "select brood_year, age, impact_rate from cohort_rates order by all"


def test_an_estimate_is_what_a_refresh_publishes(demo_folder, demo):
    query = "from cohort_rates order by stock, scenario, brood_year, age"
    frame = salmon_warehouse.estimate(demo_folder, query)
    assert frame.equals(demo.connection.sql(query).to_arrow_table().to_pandas())
    assert frame.attrs["is_validated"] is False


def test_the_command_sets_a_key_writes_nothing_and_says_what_it_is(tmp_path):
    study = write_broods(tmp_path / "a")
    before = set(tmp_path.rglob("*"))
    change = "stocks.fall.later_mortality=0.05"
    result = cli("estimate", study, RATES, "--set", change, "--compare", "--format", "json")
    assert set(tmp_path.rglob("*")) == before
    assert "not a validated refresh" in result.stderr

    rows = json.loads(result.stdout)
    changed = write_broods(tmp_path / "b", later_mortality=0.05)
    for name, folder in (("impact_rate", changed), ("impact_rate_unchanged", study)):
        expected = [row[2] for row in built(folder, "cohort_rates").rows(RATES)]
        assert [row[name] for row in rows] == expected


def test_python_is_told_of_cautions(tmp_path):
    study = write_study(tmp_path, [row for row in brood() if row["fishery"] < 46])
    with pytest.warns(UserWarning, match="cautions"):
        frame = salmon_warehouse.estimate(study)
    assert list(frame["quality"]) == ["unusable"]
    assert frame.attrs["cautions"]


def test_bad_input_stops_an_estimate(tmp_path):
    study = write_study(tmp_path, [*brood(), recovery("x", expansion="many")])
    with pytest.raises(salmon_warehouse.WarehouseError, match=r"recoveries.csv.*many"):
        salmon_warehouse.estimate(study, "cohort_rates")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"query": "cohort_rate"}, "cohort_rates"),
        ({"query": "revisions"}, "only a refresh"),
        ({"query": "select nothing from dim_stocks"}, "nothing"),
        ({"changes": {"stocks.fall.birth_mont": 4}}, "birth_month"),
        ({"changes": {"stocks.fall.birth_month": 13}}, "birth_month"),
        ({"compare": True}, "nothing to compare"),
    ],
)
def test_a_mistake_is_named(tmp_path, arguments, message):
    with pytest.raises(salmon_warehouse.WarehouseError, match=message):
        salmon_warehouse.estimate(write_study(tmp_path), **arguments)


@pytest.mark.parametrize("comment", ["-- the study's revisions", "--stock=fall"])
def test_a_query_can_begin_with_a_comment(tmp_path, comment):
    query = f"{comment}\nselect stock from dim_stocks where stock = 'fall'"
    assert cli("estimate", write_study(tmp_path), query, "--format=csv").stdout == "stock\nfall\n"


def test_a_loaded_study_sees_a_change_that_keeps_a_files_size_and_time(tmp_path):
    path = write_study(tmp_path) / "recoveries.csv"
    before = path.stat()
    with salmon_warehouse.load(tmp_path) as loaded:
        first = loaded.estimate(RATES)
        path.write_bytes(path.read_bytes().replace(b"4.25", b"9.25"))
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        second = loaded.estimate(RATES)
    assert not second.equals(first)
    assert second.equals(salmon_warehouse.estimate(tmp_path, RATES))


def test_a_query_cannot_write_a_file(tmp_path):
    with pytest.raises(salmon_warehouse.WarehouseError):
        salmon_warehouse.estimate(write_study(tmp_path), f"copy dim_stocks to '{tmp_path}/x.csv'")
    assert not (tmp_path / "x.csv").exists()


def test_a_loaded_study_answers_as_estimate_does_and_reads_its_files_once(tmp_path, monkeypatch):
    study, loads, load = write_broods(tmp_path), [], scratch.load_study
    questions = [
        (RATES, {}),
        (RATES, {"stocks.fall.later_mortality": 0.05}),
        ("brood_summary", {"stocks.fall.birth_month": 4, "seed": 7}),
        ("programs", {"programs": {}}),
        (RATES, {}),
    ]
    expected = [
        salmon_warehouse.estimate(study, query, changes=changes) for query, changes in questions
    ]
    monkeypatch.setattr(scratch, "load_study", lambda *given: loads.append(1) or load(*given))
    with salmon_warehouse.load(study) as loaded:
        for (query, changes), frame in zip(questions, expected, strict=True):
            found = loaded.estimate(query, changes=changes)
            assert found.equals(frame) and found.attrs == frame.attrs, changes
            if "seed" in changes:
                with pytest.raises(salmon_warehouse.WarehouseError) as caught:
                    loaded.estimate(RATES, changes={"stocks.fall.releases.run": 1})
                assert says(str(caught.value), "no_releases", stock="stock fall")
        assert len(loads) == 1
        write_broods(tmp_path, range(2000, 2003))
        assert set(loaded.estimate(RATES)["brood_year"]) == {2000, 2001, 2002}
