"""A made-up hatchery whose every brood has the same fish, all of age 3. No value here is real data."""

from support.running import built
from support.studies import recovery, release, write_study

HATCHERY = "3FALD HAT"
RIVER = "3FALD R"
BROODS = range(2005, 2010)


def released(code, year, tagged=100_000, mark="5000", untagged=0, **changes):
    keys = {
        "hatchery_location_code": HATCHERY,
        "release_location_code": RIVER,
        "release_location_rmis_basin": "ALDR",
        "release_location_rmis_region": "SND",
        "last_release_date": f"{year + 1}0515",
        "rearing_type": "H",
        "cwt_1st_mark": mark if tagged else "",
        "cwt_1st_mark_count": tagged or "",
        "non_cwt_1st_mark": mark,
        "non_cwt_1st_mark_count": untagged,
    }
    return release(f"{code}{year}", year, **keys | changes)


def found(code, year, fishery, tags, expansion=1, **changes):
    places = {50: HATCHERY, 54: RIVER, 46: RIVER}
    keys = {
        "recovery_location_code": places.get(fishery, "3M32202"),
        "adclip_selective_fishery": "N",
        "detection_method": "E",
    } | changes
    name = "-".join(map(str, (code, year, fishery, *keys.values())))
    return [
        recovery(f"{name}-{number}", f"{year + 3}0815", fishery, expansion, f"{code}{year}", **keys)
        for number in range(tags)
    ]


def each_brood(rows_of, broods=BROODS):
    return [row for year in broods for row in rows_of(year)]


def results(folder, releases, recoveries, *models, programs=None, stocks=None, **inputs):
    """`programs=False` omits that section."""
    study = {"format": 2, "replicates": 0, "max_lag_years": None}
    if programs is not False:
        study["programs"] = {"data_through": 2020, **(programs or {})}
    write_study(folder, recoveries, releases, stocks or {}, study, **inputs)
    tables = built(folder, "warnings", "fish_accounts", *models)
    assert not tables.problems("error")
    assert not tables.rows("from fish_accounts where abs(expected_fish - accounted_fish) > 1e-4")
    return tables


def annual_stock(**changes):
    keys = {"releases": {"mark": "clipped"}, "brood_years": [2005, 2009], "method": "annual"}
    keys |= {"max_age": 3, "data_through": 2020, "nonlanded_mortality": False}
    return {"alder": keys | changes}
