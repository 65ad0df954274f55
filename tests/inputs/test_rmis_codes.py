"""RMIS's codes as they are today, and the warning for codes that change."""

import pytest

from support.running import built
from support.studies import brood, recovery, write_rows, write_study


@pytest.mark.parametrize(
    ("fishery", "location", "group"),
    [
        (40, "2MS27P123", "wcvi_sport"),
        (40, "2MSNVP125", "wcvi_sport"),
        (40, "2MSSVM23B", "wcvi_sport"),
        (40, "2MSQCP012", "south_bc_sport"),
        (18, "2MSTSP124", "wcvi_troll"),
        (39, "2MSTSP124", "wcvi_troll"),
        (39, "2MS5NP125^^^^^^^000", "wcvi_troll"),
        (23, "2MS51P008", "north_bc_net"),
        (25, "2MS58H29A", "south_bc_net"),
    ],
)
def test_canadas_codes_have_their_group_before_and_after_2022(tmp_path, fishery, location, group):
    rows = [recovery("a", fishery=fishery, recovery_location_code=location)]
    tables = built(write_study(tmp_path, rows), "int_annual__fishery_places")
    assert tables.one("select fishery_group from int_annual__fishery_places") == group


@pytest.mark.parametrize(
    ("last_codes", "is_warned"),
    [
        (["2MS27P1"], False),
        (["2MS27P1", "2MS27P2"], False),
        (["2MS27P1", "2MSXXP1"], True),
        (["2MS27P2"], True),
    ],
    ids=["the same", "a new site", "a new region", "all new"],
)
def test_a_year_with_much_catch_at_new_codes_is_warned_of(tmp_path, last_codes, is_warned):
    rows = [
        recovery(
            f"{year}-{number}", f"{year}0701", 40, recovery_location_code=codes[number % len(codes)]
        )
        for year, codes in {
            **dict.fromkeys((2002, 2003, 2004), ("2MS27P1",)),
            2005: last_codes,
        }.items()
        for number in range(24)
    ]
    tables = built(write_study(tmp_path, rows), "chk_recoveries__new_locations")
    assert tables.warns("new_location_codes") == is_warned
    assert tables.warns("new_location_codes", run_year=2005) == is_warned


def test_the_codes_of_format_5_are_known(tmp_path):
    rows = [
        recovery("five", tag_status=5),
        recovery("six", tag_status=6),
        recovery("eight", sample_type=8),
    ]
    tables = built(write_study(tmp_path, [*brood(), *rows]), "checks", "recovery_ledger")
    assert not tables.warns("unknown_code.tag_status")
    assert not tables.warns("unknown_code.sample_type")
    dispositions = dict(tables.rows("select recovery_id, disposition from recovery_ledger"))
    assert [dispositions[row["recovery_id"]] for row in rows] == [
        "tag_not_read",
        "tag_not_read",
        "used",
    ]


def test_washingtons_ports_are_north_of_cape_falcon(tmp_path):
    effort = [
        {"year": 2003, "month": 8, "area": port, "sector": "sport", "effort": 10}
        for port in ("Neah Bay", "La Push", "Westport", "Ilwaco")
    ]
    hindcast = {
        "stock": "fall",
        "areas": ["NF"],
        "years": [2003, 2003],
        "contact_years": [2003, 2003],
        "effort": "effort.csv",
    }
    write_rows(tmp_path / "effort.csv", effort)
    tables = built(write_study(tmp_path, study={"hindcast": hindcast}), "stg_inputs__effort")
    assert tables.column("select area from stg_inputs__effort") == ["NF"] * 4
