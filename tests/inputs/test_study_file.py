import pytest

from salmon_warehouse.common.errors import InputError
from salmon_warehouse.ingest.studies import read_study
from support.running import refusal
from support.studies import stock, write_study

STUDY = """\
inputs: {releases: a.csv, recoveries: b.csv}
stocks:
  fall:
    releases: {tag_code: [062763, 0601000304]}
    brood_years: [2000, 2001]
    birth_month: 9
    size_at_age: sizes.csv
    scenarios:
      late: {birth_month: 10}
"""


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "study.yml").write_text(text, encoding=encoding)
    return read_study(tmp_path).study


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_tag_codes_keep_their_zeros_and_scenarios_inherit(tmp_path, encoding):
    stock = read(tmp_path, STUDY, encoding).stocks["fall"]
    assert stock.releases == {"tag_code": ["062763", "0601000304"]}
    assert (stock.scenarios["late"].birth_month, stock.scenarios["late"].brood_years) == (
        10,
        (2000, 2001),
    )


@pytest.mark.parametrize(
    "fisheries",
    ["{10: commercial, 45: river_harvest}", "{commercial: 10, river_harvest: [45]}"],
)
def test_fisheries_take_roles_either_way_round(tmp_path, fisheries):
    stock = read(tmp_path, f"{STUDY}    fisheries: {fisheries}\n").stocks["fall"]
    assert stock.fisheries == {10: "commercial", 45: "river_harvest"}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("birth_month: 9", "birth_mnth: 9", "line 6: stocks.fall.birth_mnth: unknown key. Did you mean `birth_month`?"),
        ("birth_month: 9", "birth_month: 13", "line 6: stocks.fall.birth_month: the value should be less than"),
        ("birth_month: 10", "max_ag: 4", "late.max_ag: unknown key. Did you mean `max_age`?"),
        ("[2000, 2001]", "[2001, 2000]", "the first year and then the last"),
        ("[2000, 2001]", "2000", "give the first and the last"),
        ("    size_at_age: sizes.csv\n", "", "`size_at_age` is needed"),
        ("sizes.csv", "{path: sizes.csv, shet: a}", "Did you mean `sheet`?"),
        ("birth_month: 9", "birth_month: 9\n    birth_month: 8", "line 7: not valid YAML: the key `birth_month`"),
        ("late:", "baseline:", "names the unchanged settings"),
        ("releases: a.csv, ", "", "`stocks` needs `inputs.releases`"),
        ("inputs:", "format: 3\ninputs:", "reads study formats 1 to 2"),
        ("birth_month: 9", "birth_month: 9\n    data_through: last", "give a year, `stock` or `study`"),
        ("inputs:", "comparisons: {c: {stocks: [fal]}}\ninputs:", "no stock `fal`. Did you mean `fall`?"),
        ("stocks:", "stocks: [", "not valid YAML"),
        (STUDY, "", "keys and values are needed"),
    ],
)  # fmt: skip
def test_a_fault_is_named_with_its_line(tmp_path, old, new, message):
    with pytest.raises(InputError) as caught:
        read(tmp_path, STUDY.replace(old, new))
    assert message in str(caught.value)
    assert "study.yml" in str(caught.value)


def test_a_fault_that_scenarios_inherit_is_reported_once(tmp_path):
    with pytest.raises(InputError) as caught:
        read(tmp_path, STUDY + "    max_age: 40\n")
    assert len(caught.value.problems) == 1


@pytest.mark.parametrize(
    "study",
    [
        {"stocks": {"fall": stock(escapement_multiplier=1e308)}},
        {"stocks": {"fall": stock(escapement_multiplier=1e-308)}},
        {"stocks": {"fall": stock(size_at_age={"path": "sizes.csv", "scale": {"mean": 1e200}})}},
        {"max_lag_years": 10**30},
        {"management": {"a": {"year": 2030, "candidate_goals": [1, 1e300]}}},
    ],
    ids=str,
)
def test_an_absurd_number_is_rejected_at_its_line(tmp_path, study):
    assert "study.yml, line" in refusal(write_study(tmp_path, study=study))
