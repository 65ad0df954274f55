"""A made-up stock of five sound broods, to spoil in one way at a time."""

from support.running import built
from support.studies import recovery, release, stock, write_rows, write_study

BROODS = range(2000, 2005)
# Years after the brood, month and day, fishery, expansion and tags.
USUAL = [
    (3, "0715", 40, 4, 12),
    (4, "0715", 10, 4, 6),
    (3, "1015", 50, 1, 20),
    (3, "1020", 54, 3, 20),
    (4, "1020", 54, 3, 12),
]
JULY = {"month": 7, "area": "SF", "sector": "sport", "effort": 1000}
EFFORT = [{"year": year, **JULY} for year in range(2002, 2009)]
SEASON = {"season": "same", **JULY}


def tags(events=USUAL, year=2000, code=None, **changes):
    return [
        recovery(
            f"{code}{year}-{kind}-{n}",
            f"{year + years}{day}",
            fishery,
            expansion,
            code or f"06{year}",
            **changes,
        )
        for kind, (years, day, fishery, expansion, count) in enumerate(events)
        for n in range(count)
    ]


def five_broods(keep=lambda row: True):
    return [row for year in BROODS for row in tags(year=year) if keep(row)]


def study(folder, rows, releases=None, sections=None, format=2, **keys):
    keys = {"brood_years": [2000, 2004], "nonlanded_mortality": False, **keys}
    releases = releases or [release(f"06{year}", year, non_cwt_1st_mark_count=0) for year in BROODS]
    sections = {"format": format, "replicates": 20, **(sections or {})}
    return write_study(folder, rows, releases, {"fall": stock(**keys)}, sections)


def forecast_section(folder, effort=EFFORT, seasons=(SEASON,), **keys):
    """Sport fishing in July, in the second calendar year of age 3."""
    write_rows(folder / "effort.csv", effort)
    write_rows(folder / "seasons.csv", seasons)
    return {
        "stock": "fall",
        "areas": "SF",
        "effort": "effort.csv",
        "contact_years": [2002, 2006],
        "seasons": "seasons.csv",
        "replicates": 200,
        **keys,
    }


def results(*arguments, models=(), **keys):
    tables = built(study(*arguments, **keys), "warnings", "cautions", *models)
    assert not tables.problems("error")
    return tables


def causes(tables, scenario="baseline"):
    query = "select (brood_year, code, quality) from cautions where scenario = ?"
    return set(tables.column(query, scenario))


def of_brood(tables, columns, scenario="baseline", year=2000):
    query = f"select {columns} from brood_summary where scenario = ? and brood_year = ?"
    return tables.one(query, scenario, year)


def message(tables, code, year=2000):
    query = (
        "select message from cautions where code = ? and brood_year = ? and scenario = 'baseline'"
    )
    return tables.one(query, code, year)
