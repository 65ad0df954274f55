"""A doubt reaches whatever it may move. dbt's lineage says what is built on what."""

import pytest
import yaml

from salmon_warehouse.common.catalog import published_tables
from support import populations
from support.options import case_of, level, without
from support.running import built
from support.studies import write_rows, write_yaml

GRADED = {
    table.name for table in published_tables() if "quality" in [one.name for one in table.columns]
}
UNGRADED = {
    "fish_accounts": "it holds checks, not estimates",
    "warnings": "likewise",
    "programs": "it counts releases, tags and broods, beside their grades",
    "table_catalog": "it counts rows",
    "revisions": "it lists changes, and `estimate_history` has the quality of each estimate",
    "escapement_targets": "it is from the outcome errors, and only waits for the checks of the series",
    "outcome_error_distribution": "likewise",
    "hatchery_escapement_goals": "it is from counts alone, in a model that also has the rows of each series",
    "hatchery_goal_probability": "likewise",
    "hatchery_goal_years": "likewise",
    "scale_compositions": "it is from scales alone, in the model that also has their maturation rates",
    "scale_error_effects": "likewise",
}
"""Tables below a graded one that take no number from it."""
HISTORY = {"estimate_history", "revisions"}
"""They copy each estimate's quality, and only a refresh has them."""


def descendants(manifest, name):
    node = manifest["nodes"][f"model.salmon_warehouse.{name}"]
    found = set()
    waiting = [node["unique_id"]]
    while waiting:
        children = set(manifest["child_map"][waiting.pop()]) - found
        found |= children
        waiting += children
    return {child.rsplit(".")[-1] for child in found} & {table.name for table in published_tables()}


def test_every_table_of_estimates_below_a_graded_one_has_a_quality(manifest):
    below = {name for table in GRADED for name in descendants(manifest, table)}
    assert below - GRADED == UNGRADED.keys()


def whole_chain(folder, *edits, **production):
    """One population with every analysis that can be built on it."""
    case = case_of(
        "monthly", {"contacts": "borrowed"}, *map(level, edits), level(production=production)
    )
    case.stock["sensitivity"] = {"later_mortality": [0.01, 0.03]}
    case.management |= {"candidate_goals": [100_000], "spawners": "spawners.csv"}
    study = yaml.safe_load((populations.write_cases(folder, [case]) / "study.yml").read_bytes())
    name, tables = case.name, case.records.tables
    totals = [
        {
            "year": row["year"],
            "river": row["fish"] / 0.7,
            "total": row["fish"] * (1.5 + row["year"] % 3),
        }
        for row in tables["parent_spawners"]
        if row["site"] == "upper"
    ]
    write_rows(
        folder / "seasons.csv",
        [row | {"season": "a"} for row in tables["effort"] if row["year"] == 2001],
    )
    write_rows(
        folder / "other.csv", [{"year": year, "value": year % 4} for year in range(1996, 2016)]
    )
    write_rows(
        folder / "reads.csv",
        [
            {"year": year, "read_age": age, "known_age": known}
            for year in range(2005, 2012)
            for age in (2, 3, 4)
            for known in (age, "", "")
        ],
    )
    write_rows(
        folder / "runs.csv", [{"year": year, "escapement": 1000} for year in range(2005, 2012)]
    )
    spawners = [{"year": year, "fish": 50_000} for year in range(2010, 2016)]
    study["outside_series"] = {"other": "other.csv"}
    study["comparisons"] = {"all": {"outside_series": "other", "brood_years": [2000, 2010]}}
    study["hindcast"]["outside_series"] = "other"
    study["forecast"] = {"seasons": "seasons.csv", "cap_rule": name, "replicates": 50}
    study["conservation_objective"] = {
        "alternative_a": {"probability": 0.5, "caps": {"low": {"low": 0.3}}}
    }
    study["scale_ages"] = {
        "a": {"reads": "reads.csv", "escapement": "runs.csv", "impact_rate": {"stock": name}}
    }
    goal = study["escapement_goal"]
    goal["production"][name]["component"] = "river"
    goal["escapement"] = "totals.csv"
    goal["choices"] = {"a": {"series": name, "production_fraction": 0.8, "probability": 0.5}}
    return built(write_yaml(folder, study, totals=totals, spawners=spawners), *(GRADED - HISTORY))


def unsound(tables):
    """The rows of each graded table that are not sound."""
    return {
        name: tables.one(f"select count_if(quality != 'sound') from {name}") or 0
        for name in GRADED - HISTORY
    }


@pytest.fixture(scope="module")
def before(tmp_path_factory):
    return unsound(whole_chain(tmp_path_factory.mktemp("chain")))


_OF_STATE_SPACE = {"spawner_recruit_years", "yield_profiles", "goal_projections"}
"""The sampler needs a population with noise, so tests/analyses/test_state_space.py follows doubts into these."""
_OF_MANAGEMENT = {"abundance_forecasts", "abundance_forecast_skill"}
"""They share a model with the limits, and are based on the index alone."""
_OF_FISHING = {
    "hindcast_rates",
    "hindcast_correlations",
    "contact_rate_sources",
    "contact_year_influence",
    "forecast_errors",
    "forecast_skill",
    "preseason_targets",
}
"""They share a model with the cap, and do not use it."""


def _blank_marks(case, records):
    """The same fish, of which one brood is doubtful: its group is partly clipped, and no mark is recorded."""
    (release,) = (row for row in records.tables["releases"] if row["brood_year"] == 2005)
    release["cwt_2nd_mark_count"] = release["cwt_1st_mark_count"] // 8
    for row in records.tables["recoveries"]:
        row["recorded_mark"] = "" if row["tag_code"] == records.tag_code(2005) else "5000"


def _all_blank_marks(case, records):
    """Every brood has that doubt, so leaving the doubtful ones out can show nothing."""
    for release in records.tables["releases"]:
        release["cwt_2nd_mark_count"] = release["cwt_1st_mark_count"] // 8
    for row in records.tables["recoveries"]:
        row["recorded_mark"] = ""


def _no_jacks_stated(case, records):
    del case.management["index_counts_jacks"]
    for row in records.tables["index"]:
        del row["jacks"]


@pytest.mark.parametrize(
    ("source", "edits", "production", "independent"),
    [
        # A doubtful brood is no site's count.
        ("cautions", [_all_blank_marks], {}, {"natural_spawners"}),
        (
            "natural_cautions",
            [
                without(
                    "counts",
                    lambda row: row["year"] in (2004, 2007, 2010) and row["site"] == "lower",
                )
            ],
            {},
            _OF_FISHING,
        ),
        ("int_goals__quality", [], {"brood_years": [2000, 2008]}, _OF_FISHING),
        ("int_management__rules", [_no_jacks_stated], {}, _OF_FISHING),
    ],
    ids=["every brood", "most natural broods", "a series", "a limit"],
)
def test_a_doubt_reaches_all_that_depends_on_it(
    tmp_path, manifest, before, source, edits, production, independent
):
    tables = whole_chain(tmp_path, *edits, **production)
    after, below = (
        unsound(tables),
        descendants(manifest, source) & GRADED - HISTORY - _OF_STATE_SPACE,
    )
    below = {
        name for name in below if name != "spawner_recruit_effects"
    }  # a natural series has no covariate
    assert {name for name in below if after[name] <= before[name]} == (
        independent | _OF_MANAGEMENT
    ) & below


def test_a_doubtful_brood_that_moves_nothing_marks_only_its_own_rows(tmp_path, before):
    after = unsound(whole_chain(tmp_path, _blank_marks))
    marked = {name for name in after if after[name] > before[name]}
    assert marked >= {"brood_summary", "contact_rates", "forecast_errors", "natural_recruits"}
    assert "spawner_recruit_residuals" in marked
    assert not marked & {"hindcast_rates", "season_forecasts", "escapement_goals", "harvest_limits"}
