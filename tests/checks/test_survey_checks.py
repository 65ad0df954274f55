"""The checks of carcass surveys, carcass records and hatchery-origin counts."""

import pytest

from support.running import built
from support.studies import write_yaml
from support.tables import table_study

TAG = {"tag_code": "060001", "survey_tags": 8, "T/C": 150, "NT/C": 50, "T/NC": 50, "NT/NC": 0}
YEAR = {
    "tags": "tags.csv",
    "survey_total": 1000,
    "fresh_carcasses": 100,
    "fresh_hatchery_carcasses": 10,
    "nonfresh_carcasses": 50,
}
NO_RECAPTURE = [{"tag": 1, 1: 1, 2: 0, 3: 0}, {"tag": 2, 1: 0, 2: 1, 3: 0}]


@pytest.mark.parametrize(
    ("check_id", "keys", "tag", "values"),
    [
        ("bad_hatchery_origin", {"survey_total": None, "survey": "s"}, {}, {"method": "cjs"}),
        ("bad_hatchery_origin.total", {"survey_total": 149}, {}, {"total": 149}),
        ("bad_hatchery_origin.run_size", {"run_size": 999}, {}, {"run_year": 2020}),
        ("bad_hatchery_origin.tags", {}, {"survey_tags": 0}, {"run_year": 2020}),
        ("no_retention_data", {}, {"T/C": 0}, {"at": "tags.csv, row 2", "tag_code": "060001"}),
        ("unknown_stray", {"strays": ["060002"]}, {}, {"tag_code": "060002"}),
    ],
)
def test_errors_in_a_count_of_hatchery_fish(tmp_path, check_id, keys, tag, values):
    sections = {
        "replicates": 0,
        "carcass_surveys": {"s": {"histories": "histories.csv"}},
        "hatchery_origin": {2020: YEAR | keys},
    }
    study = write_yaml(tmp_path, sections, tags=[TAG | tag], histories=NO_RECAPTURE)
    assert built(study, "chk_surveys__carcass_origin").rejects(check_id, **values)


def test_histories_with_no_sighting(tmp_path):
    tables = built(table_study(tmp_path, "histories", "tag,1,2,3\na,0,0,0\nb,0,0,0\n"), "checks")
    assert tables.warns("never_seen", count=2)
    assert tables.rejects("no_histories", survey="s")


def test_chops_that_are_no_count(tmp_path):
    sections = {"carcass_surveys": {"s": {"histories": "histories.csv", "chops": "chops.csv"}}}
    study = write_yaml(tmp_path, sections, histories=NO_RECAPTURE, chops=[{1: 4, 2: -1, 3: 0}])
    tables = built(study, "checks")
    assert tables.rejects("unreadable_history.chops", "chops.csv, row 2", column=2, value=-1)


def test_a_carcass_with_no_length(tmp_path):
    sections = {"carcass_surveys": {"s": {"histories": "histories.csv", "covariates": "fish.csv"}}}
    fish = [{"tag": 1, "sex": "F", "length": 700}, {"tag": 2, "sex": "M", "length": ""}]
    study = write_yaml(tmp_path, sections, histories=NO_RECAPTURE, fish=fish)
    assert built(study, "checks").warns("unknown_length", count=1)


def test_tagged_carcasses_of_no_brood_or_an_impossible_one(tmp_path):
    broods = ("", 2005, 2006, 2014, 2015)
    rows = "".join(f"2015-08-20,F,hatchery,060001,{brood}\n" for brood in broods)
    study = table_study(tmp_path, "carcasses", f"date,sex,origin,tag_code,brood_year\n{rows}")
    tables = built(study, "checks")
    assert tables.warns("carcass_without_brood", "table.csv, row 2", count=1)
    rejected = [one for one in broods[1:] if tables.rejects("impossible_age", known_brood=one)]
    assert rejected == [2005, 2015]
