"""Remove a year, a brood, a site, an age or an optional column of each input, and see what stays sound."""

import pytest

from support import populations
from support.options import case_of, level, missing_site, river_runs, stated_river_rates, without
from support.running import ROOT, built, refusal

TOLERANCE = 0.05
SMALL_GAP = 0.15
_GAP_EFFECTS = {
    "early_life_survival": "early_life_survival_gap_effect",
    "reduction": "spawner_reduction_rate_gap_effect",
    "unclipped_reduction": "spawner_reduction_rate_gap_effect",
}
YEAR, BROOD = 2007, 2005
_WHOLE = {
    "ages": "2 to 5",
    "tagged share": "a quarter, the rest unclipped",
    "partial clips": "yes",
    "selective fisheries": "yes",
    "dams": "yes",
    "sites": "named",
    "scale reads": "with errors",
}
POPULATIONS = {
    "monthly": ("monthly", _WHOLE),
    "yearlings": ("monthly", _WHOLE | {"yearlings": "yes", "sites": "one river"}),
    "annual": ("annual", _WHOLE),
    "outside": ("annual", _WHOLE | {"outside escapement": "replaces"}),
    "filled": (
        "monthly",
        {"ages": "2 to 5", "tagged share": "a quarter, the rest unclipped"},
        *map(level, (missing_site("upper", YEAR), stated_river_rates(YEAR), river_runs)),
    ),
}


def rows(table, **values):
    """Drop the rows whose columns end with these values."""
    return without(
        table, lambda row: all(str(row[name]).endswith(str(one)) for name, one in values.items())
    )


def column(table, *names):
    def edit(case, records):
        for row in records.tables[table]:
            for name in names:
                del row[name]

    return edit


def both(*edits):
    return lambda case, records: [edit(case, records) for edit in edits]


def _of_age(table, age):
    return without(table, lambda row: row["run_year"] - _brood(row) == age)


def _brood(row):
    return 1950 + (int(row["tag_code"][-2:]) - 50) % 100


_NO_SPAWNERS = without("recoveries", lambda row: row["fishery"] in (50, 54))
_OF_RECOVERIES = {
    "a year": rows("recoveries", run_year=YEAR),
    "a year at sea": without(
        "recoveries", lambda row: row["run_year"] == YEAR and row["fishery"] <= 40
    ),
    "a year at the hatchery": rows("recoveries", run_year=YEAR, fishery=50),
    "a year on the spawning grounds": rows("recoveries", run_year=YEAR, fishery=54),
    "a year of river harvest": rows("recoveries", run_year=YEAR, fishery=46),
    "a brood": rows("recoveries", tag_code=f"{BROOD % 100:02}"),
    "an ocean area": rows("recoveries", recovery_location_code="N"),
    "a spawning ground": rows("recoveries", recovery_location_code="upper"),
    "the oldest age": _of_age("recoveries", 5),
    "location codes": column("recoveries", "recovery_location_code"),
    "selective flags": column("recoveries", "adclip_selective_fishery"),
    "recorded marks": column("recoveries", "recorded_mark"),
}
GAPS = {
    **{
        (population, "recoveries", name): edit
        for population in ("monthly", "annual")
        for name, edit in _OF_RECOVERIES.items()
    },
    ("monthly", "recoveries", "columns that repeat others"): column(
        "recoveries",
        "run_year",
        "tag_status",
        "sample_type",
        "reporting_agency",
        "recovery_id",
        "length",
    ),
    ("monthly", "releases", "a brood"): rows("releases", brood_year=BROOD),
    ("monthly", "releases", "untagged counts"): column(
        "releases", "non_cwt_1st_mark_count", "non_cwt_2nd_mark_count"
    ),
    ("monthly", "releases", "untagged marks"): column(
        "releases", "non_cwt_1st_mark", "non_cwt_2nd_mark"
    ),
    ("monthly", "releases", "second marks"): column(
        "releases", "cwt_2nd_mark", "cwt_2nd_mark_count"
    ),
    ("yearlings", "releases", "release dates"): column("releases", "last_release_date"),
    ("outside", "recoveries", "a brood"): _OF_RECOVERIES["a brood"],
    ("outside", "recoveries", "a year at sea"): _OF_RECOVERIES["a year at sea"],
    ("outside", "recoveries", "all spawners"): _NO_SPAWNERS,
    ("outside", "outside_escapement", "a year"): both(
        _NO_SPAWNERS,
        without("outside_escapement", lambda row: row["brood_year"] + row["age"] == YEAR),
    ),
    ("outside", "outside_escapement", "a year that the recoveries have in part"): both(
        rows("recoveries", fishery=54),
        without("outside_escapement", lambda row: row["brood_year"] + row["age"] == YEAR),
    ),
    ("outside", "outside_escapement", "a brood"): both(
        _NO_SPAWNERS, rows("outside_escapement", brood_year=BROOD)
    ),
    ("outside", "outside_escapement", "an age"): both(
        _NO_SPAWNERS, rows("outside_escapement", age=3)
    ),
    ("filled", "site_totals", "a year"): rows("site_totals", year=YEAR),
    ("filled", "site_totals", "the other years"): without(
        "site_totals", lambda row: row["year"] != YEAR
    ),
    ("filled", "river_rates", "a year"): lambda case, records: records.tables["river_rates"][
        0
    ].update(year=1990),
    ("filled", "river_runs", "a year"): rows("river_runs", year=YEAR),
    ("filled", "river_runs", "an age in a year"): rows("river_runs", year=YEAR, age=3),
    ("filled", "recoveries", "a year at the hatchery"): _OF_RECOVERIES["a year at the hatchery"],
    ("filled", "recoveries", "a year at sea"): _OF_RECOVERIES["a year at sea"],
    ("monthly", "dam_survival", "a year"): rows("dam_survival", year=YEAR),
    ("monthly", "size_at_age", "the youngest age"): without(
        "size_at_age", lambda row: row["age"] <= 3
    ),
    ("monthly", "size_at_age", "a middle age"): rows("size_at_age", age=4),
    ("monthly", "size_limits", "a year"): rows("size_limits", year=YEAR),
    ("monthly", "size_limits", "an area"): without(
        "size_limits", lambda row: row["area"][0] == "N"
    ),
    ("monthly", "release_mortality", "a year"): rows("release_mortality", year=YEAR),
    ("annual", "incidental_rates", "a fishery group"): rows(
        "incidental_rates", fishery_group="troll"
    ),
    ("annual", "fishery_groups", "a fishery group"): rows("fishery_groups", gear="troll"),
    **{
        (population, table, name): edit
        for table in ("counts", "scales", "parent_spawners")
        for population, name, edit in (
            ("annual", "a year", rows(table, year=YEAR)),
            ("annual", "a site in a year", rows(table, year=YEAR, site="upper")),
            ("annual", "a site", rows(table, site="upper")),
        )
    },
    ("yearlings", "counts", "a site in a year"): rows("counts", year=YEAR, site="lower"),
    ("annual", "scales", "an age"): rows("scales", read_age=2),
    ("annual", "scales", "known ages"): without("scales", lambda row: row["known_age"]),
    ("annual", "index", "a year"): rows("index", year=YEAR),
    ("annual", "index", "jacks"): column("index", "jacks"),
}
UNDETECTABLE = {
    ("recoveries", "an ocean area"): "A fishery that is never sampled",
    ("recoveries", "a spawning ground"): "A spawning ground that is never surveyed",
    ("recoveries", "the oldest age"): "An age that is missing in every year",
    ("parent_spawners", "a site"): "A site that the parent spawners lack in every year",
    ("size_limits", "an area"): "A default size limit that is wrong",
    ("releases", "release dates"): "Yearlings with no release date",
}
"""The gaps that leave no trace, and the words under which the manual lists each."""
UNDETECTABLE_IN_PART = {
    ("recoveries", "selective flags"): ({"unclipped_reduction"}, "no `adclip_selective_fishery`"),
    ("releases", "untagged counts"): ({"ocean_abundance"}, "no counts of untagged fish"),
}
"""Likewise, with the only measures that may be wrong and sound."""


def is_small_and_stated(tables, stock, key, value, true):
    """A brood with a small gap is sound. Its gap effect must then point to the truth, and the error be small."""
    measure, brood_year = key
    if measure not in _GAP_EFFECTS:
        return False
    query = f"select {_GAP_EFFECTS[measure]} from brood_summary where stock = ? and brood_year = ?"
    effect = tables.one(query, stock, brood_year)
    return abs(value + effect - true) < abs(value - true) <= SMALL_GAP * true


@pytest.mark.parametrize("method", ["monthly", "annual"])
def test_an_estimate_that_a_gap_moves_is_not_sound(tmp_path, method):
    cases = {
        gap: case_of(*POPULATIONS[gap[0]], level(edit))
        for gap, edit in GAPS.items()
        if POPULATIONS[gap[0]][0] == method
    }
    for gap, case in cases.items():
        # The hindcast rejects a contact year that has no brood.
        case.excluded_contact_years = [BROOD + 2] * (gap[2] == "a brood")
    tables = built(populations.write_cases(tmp_path, list(cases.values())), *populations.TABLES)
    assert not (errors := tables.problems("error")), errors
    found, unseen = populations.estimates(tables), {}
    for gap, case in cases.items():
        missed = populations.misses(found[case.name], case.truth(), TOLERANCE)
        excused, _ = UNDETECTABLE_IN_PART.get(gap[1:], ((), ""))
        if sound := {
            key: one[:2]
            for key, one in missed.items()
            if one[2] == "sound"
            and key[0] not in excused
            and not is_small_and_stated(tables, case.name, key, *one[:2])
        }:
            unseen[gap] = sound
    listed = {gap for gap in cases if gap[1:] in UNDETECTABLE}
    assert unseen.keys() == listed, populations.described(
        {gap: unseen.get(gap, "it is detected") for gap in unseen.keys() ^ listed}
    )


def test_the_manual_lists_each_gap_that_cannot_be_detected():
    manual = (ROOT / "docs" / "quality.md").read_text(encoding="utf-8")
    listed = " ".join(manual.split("## What the data cannot reveal")[1].split())
    wanted = [*UNDETECTABLE.values(), *(words for _, words in UNDETECTABLE_IN_PART.values())]
    assert not [words for words in wanted if words not in listed]


def test_a_year_with_no_effort_is_rejected(tmp_path):
    study = populations.write_cases(
        tmp_path, [case_of("monthly", {}, level(rows("effort", year=2001)))]
    )
    assert "2001" in refusal(study, "hindcast_rates")
