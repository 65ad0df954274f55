"""Keys of the river's surveys, each by its effect on a table."""

import pytest

from support.running import built
from support.studies import write_rows, write_study, write_yaml

HISTORIES = [
    {"tag": f"{history}-{copy}", **dict(enumerate(history, 1))}
    for history in ("1200", "1020", "1100", "1000", "0120", "0102", "0110", "0100", "0012", "0010")
    for copy in range(5)
]
SURVEYS = {"replicates": 0, "carcass_surveys": {"weekly": {"histories": "histories.csv"}}}


def test_hatchery_origin_takes_the_chosen_estimate_and_carcasses_of_unknown_condition(tmp_path):
    year = {
        "survey": "weekly",
        "method": "schaefer",
        "tags": "tags.csv",
        "fresh_carcasses": 20,
        "fresh_hatchery_carcasses": 2,
        "nonfresh_carcasses": 10,
        "unknown_condition_carcasses": 10,
        "unknown_condition_hatchery_carcasses": 5,
        "simulated": True,
    }
    tags = [{"tag_code": "060001", "survey_tags": 2, "T/C": 200, "NT/C": 0, "T/NC": 0, "NT/NC": 0}]
    sections = SURVEYS | {"hatchery_origin": {2020: year}}
    study = write_yaml(tmp_path, sections, histories=HISTORIES, tags=tags)
    tables = built(study, "hatchery_origin_escapement")
    estimates = dict(tables.rows("select method, escapement from carcass_escapement"))
    found = tables.record("from hatchery_origin_escapement")
    assert found["survey_total"] == estimates["schaefer"] != estimates["cjs"]
    # Of 40 carcasses, 2 fresh, 1 that is not fresh and 5 of unknown condition were clipped.
    assert found["clipped_in_river"] == pytest.approx(estimates["schaefer"] * 8 / 40)
    assert found["is_simulated"]


def test_a_site_takes_a_surveys_estimate_as_its_count(tmp_path):
    site = {"locations": "6FCREEK", "surveys": {2003: "weekly"}}
    series = {"stock": "fall", "counts": "counts.csv", "scales": "scales.csv", "sites": {"A": site}}
    write_rows(tmp_path / "histories.csv", HISTORIES)
    write_rows(
        tmp_path / "counts.csv", [{"year": year, "site": "A", "fish": 7} for year in (2003, 2004)]
    )
    write_rows(tmp_path / "scales.csv", [{"year": 2003, "site": "A", "read_age": 3}])
    study = write_study(tmp_path, study=SURVEYS | {"natural_origin": {"wild": series}})
    tables = built(study, "int_natural__counts")
    estimate = tables.one("select escapement from carcass_escapement where method = 'cjs'")
    counts = dict(tables.rows("select year, fish from int_natural__counts"))
    assert counts == {2003: estimate, 2004: 7}


def test_a_listed_tag_code_is_a_stray(tmp_path):
    carcasses = [
        {"date": "2015-08-20", "sex": "F", "origin": "hatchery", "tag_code": code}
        for code in ("060001", "060002")
    ]
    sections = {"carcass_records": {"creek": {"path": "carcasses.csv", "strays": ["060002"]}}}
    tables = built(
        write_yaml(tmp_path, sections, carcasses=carcasses), "int_surveys__carcass_records"
    )
    assert (
        tables.one("select tag_code from int_surveys__carcass_records where is_stray") == "060002"
    )


def test_scales_are_sampled_aged_and_matured_as_the_study_says(tmp_path):
    """Each year has 30 scales of age 3 and 10 of age 4, all of known age, and 5 of age 5."""
    scales = [
        {"year": year, "read_age": age, "known_age": age}
        for year in (2003, 2004)
        for age in [3] * 30 + [4] * 10 + [5] * 5
    ]
    series = {
        "reads": "scales.csv",
        "sample": "all",
        "ages": [3, 4],
        "escapement": "counts.csv",
        "impact_rate": {"rate": 0.2},
        "annual_survival": 0.5,
    }
    counts = [{"year": year, "spawners": 400} for year in (2003, 2004)]
    sections = {"replicates": 0, "scale_ages": {"creek": series}}
    tables = built(write_yaml(tmp_path, sections, scales=scales, counts=counts), "scale_maturation")
    rate = tables.one(
        "select maturation_rate from scale_maturation where brood_year = 2000 and method = 'raw'"
    )
    assert rate == pytest.approx(300 / (300 + 100 / (0.8 * 0.5)))
