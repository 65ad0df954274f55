import pytest

from support.check_messages import says
from support.running import built, check, cli
from support.studies import brood, recovery, release, stock, write_rows, write_study


def override(recovery_id, action, **changes):
    return {
        "reporting_agency": "TEST",
        "run_year": 2003,
        "recovery_id": recovery_id,
        "action": action,
        **changes,
    }


@pytest.fixture(scope="module")
def every_kind(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ledger")
    recoveries = [
        recovery("used"),
        recovery("used:reused code", tag_code="060001*2"),
        recovery("used:included", fishery=59, expansion="?", tag_status=7),
        recovery("used:assumed limit", "20030615", 10, 6, recovery_location_code="7M"),
        recovery("used:stated limit", "20030715", 10, 3),
        recovery("excluded_by_override", expansion="ten"),
        recovery("replaced", fishery=54),
        recovery("tag_not_read", tag_status=7),
        recovery("voluntary_return", sample_type=5),
        recovery("unknown_tag_code", tag_code="069999"),
        recovery("no_stock", tag_code="070001", species=2, expansion="ten"),
        recovery("brood_not_in_study", tag_code="060099"),
        recovery("unclipped_group", tag_code="060002"),
        recovery("excluded_fishery", fishery=800),
        recovery("no_expansion:blank", expansion=""),
        recovery("no_expansion:zero", expansion=0),
        recovery("no_month", "2003", 40, 2),
        recovery("age_out_of_range", "20061015"),
    ]
    releases = [
        release(),
        release("060001*2", cwt_1st_mark_count=5000),
        release("060002", cwt_1st_mark="500"),
        release("060099", 1999),
        release("070001", species=2),
        release("!untagged", cwt_1st_mark="", cwt_1st_mark_count=""),
    ]
    write_rows(
        folder / "carcasses.csv",
        [{"tag_code": "60001   F", "recovery_date": "2003", "estimated_number": 4}],
    )
    replaced = {"fisheries": [54], "path": "carcasses.csv"}
    write_study(
        folder,
        recoveries,
        releases,
        {"fall": stock(releases={"species": 1}, replace_recoveries=replaced)},
        overrides=[
            override("used:included", "include", fishery=46, estimated_number=6),
            override("excluded_by_override", "exclude"),
            override("nobody", "exclude"),
        ],
        size_limits=[{"year": 2003, "fishery": "commercial", "area": "sf", "month": 7, "limit": 0}],
        release_mortality=[{"year": 2003, "fishery": 10, "area": "SF", "month": 7, "rate": 0.3}],
    )
    return built(folder, "data_quality", "warnings")


def test_every_row_gets_the_disposition_that_its_id_names(every_kind):
    rows = every_kind.rows("select coalesce(recovery_id, 'used'), disposition from recovery_ledger")
    assert len(rows) == 19
    assert [found for _, found in rows] == [name.split(":")[0] for name, _ in rows]
    assert not every_kind.problems("error")


def test_the_ledger_says_what_was_repaired_and_assumed(every_kind):
    query = "select tagging_weight, size_limit, repairs, assumptions from recovery_ledger where "
    assert every_kind.one(query + "source_file = 'carcasses.csv'") == (
        2,
        None,
        "tag_code",
        "run_year",
    )
    assert every_kind.one(query + "recovery_id = 'used:assumed limit'") == (
        2,
        26,
        None,
        "size_limit, release_mortality",
    )
    assert every_kind.one(query + "recovery_id = 'used:stated limit'") == (2, 0, None, None)
    assert every_kind.one(query + "recovery_id = 'used:reused code'") == (3, None, None, None)


def test_untagged_and_unclipped_groups_are_not_among_the_released(every_kind):
    assert every_kind.one("select released from brood_summary") == 20000 + 15000


def test_data_quality_splits_a_broods_catch(every_kind):
    shares = dict(
        every_kind.rows("select item, share * 18 from data_quality where topic = 'catch'")
    )
    assert shares == pytest.approx(
        {
            "in_excluded_fisheries": 1,
            "used_as_recorded": 9,
            "used_with_assumption": 6,
            "without_month_or_age": 2,
        }
    )
    assert every_kind.one("select recoveries from data_quality where item = 'unknown'") == 1


def test_an_unmatched_override_and_a_bad_value_of_no_stock_are_warnings(every_kind):
    assert every_kind.warns("unmatched_override", "overrides.csv, row 4", target="TEST 2003 nobody")
    (unused,) = [
        line
        for line in every_kind.problems("warning").splitlines()
        if says(line, "unreadable_recovery.unused", values="estimated_number `ten`")
    ]
    assert unused.endswith("(rows 7, 12)")


def test_every_fault_that_would_change_a_result_is_an_error(tmp_path):
    recoveries = [
        recovery("a", expansion="1.2.3"),
        recovery("b", "20031315"),
        recovery("c", tag_code="6.01E+08"),
        recovery("d", fishery=""),
        recovery("e", expansion=-1),
        recovery("1-Aug"),
        recovery("1-Aug", length=700),
    ]
    releases = [
        release(),
        release("060002", cwt_1st_mark_count="many"),
        release("060003", species=2),
        release("060004"),
        release("060004", cwt_1st_mark_count=5),
    ]
    stocks = {
        "fall": stock(fisheries=[10, 74, 50]),
        "same": stock(releases={"tag_code": "60001"}),
        "typo": stock(releases={"hatchery_locaton_code": "A"}),
    }
    overrides = [override("1-Aug", "exclude"), override("", "exclude")]
    errors = "\n".join(
        check(write_study(tmp_path, recoveries, releases, stocks, overrides=overrides)).errors
    )
    for row, values in enumerate(
        (
            "estimated_number `1.2.3`",
            "recovery_date `20031315`",
            "tag_code `6.01E+08`",
            "fishery (blank)",
            "estimated_number `-1`",
        ),
        start=2,
    ):
        assert says(errors, "unreadable_recovery", f"recoveries.csv, row {row}", values=values)
    assert says(
        errors, "shared_release", "releases.csv, row 2", tag_code="060001", stocks="fall and same"
    )
    assert says(
        errors, "unreadable_release", "releases.csv, row 3", values="cwt_1st_mark_count `many`"
    )
    assert says(errors, "contradicted_release", "releases.csv, row 5", tag_code="060004")
    assert says(errors, "mixed_species", label="stock fall", species="1 and 2")
    assert says(errors, "fishery_without_role", stock="stock fall", fishery=74)
    assert says(errors, "unknown_release_column", column="hatchery_locaton_code")
    assert says(errors, "unknown_release_column", heading="hatchery_location_code")
    assert says(
        errors, "ambiguous_override", "overrides.csv, row 2", target="TEST 2003 1-Aug", count=2
    )
    assert says(errors, "incomplete_override", "overrides.csv, row 3")


LATER = {"submission_date": "20200101"}
# Each case: the rows of one file, the rows of another, and the expansions of the fish that count.
OVERLAPS = {
    "the later submission wins": ([("A1", 1, {})], [("A1", 2, LATER)], [2]),
    "whichever file has it": ([("A2", 1, LATER)], [("A2", 2, {"fishery": 54})], [1]),
    "equal submissions count once": ([("A3", 1, {})], [("A3", 1, {})], [1]),
    "other agencies reuse ids": ([("A4", 1, {})], [("A4", 2, {"reporting_agency": "X"})], [1, 2]),
    "rows of one file that differ": ([("A5", 1, {}), ("A5", 2, {})], [], [1, 2]),
    "a row pasted twice": ([("A6", 1, {}), ("A6", 1, {})], [], [1]),
    "downloads pasted together": ([("A7", 1, {}), ("A7", 2, LATER)], [], [2]),
    "look-alikes with a damaged id": ([], [("1-Aug", 1, {}), ("1-Aug", 1, {})], [1, 1]),
    "damaged ids in both": ([("2-Aug", 1, {})] * 2, [("2-Aug", 2, LATER)] * 2, [2, 2]),
    "a damaged id of two fish": (
        [("3-Aug", 1, {"length": 600})],
        [("3-Aug", 2, {"length": 700})],
        [1, 2],
    ),
    "different damaged ids": ([("4-Aug", 1, {})], [("5-Aug", 2, {})], [1, 2]),
    "damaged in one file": (
        [("08-00006", 1, {}), ("08-2001", 1, {}), ("08-50002", 1, {})],
        [("6-Aug", 2, LATER), ("Aug-01", 2, LATER)],
        [1, 2, 2],
    ),
    "an exponent": ([("912263E1", 1, {})], [("9.12E+06", 2, LATER)], [2]),
    "zeros lost in one file": ([("00123", 1, {})], [("123", 2, LATER)], [2]),
    "zeros tell two fish apart": ([("0456", 1, {}), ("456", 2, {})], [], [1, 2]),
    "no id in one file": ([("A8", 1, {}), ("A9", 1, {})], [("", 2, LATER)], [1, 2]),
}


def test_overlapping_downloads_count_each_fish_once(tmp_path):
    files = [[], []]
    for number, (*contents, _) in enumerate(OVERLAPS.values()):
        for rows, content in zip(files, contents, strict=True):
            rows += [
                recovery(name, expansion=expansion, tag_code=f"06{number:04}") | changes
                for name, expansion, changes in content
            ]
    write_study(tmp_path, files[0])
    write_rows(tmp_path / "recoveries_more.csv", files[1])
    counted = built(tmp_path, "recovery_ledger").column(
        "select list(expansion order by expansion) from recovery_ledger "
        "where disposition != 'duplicate' group by tag_code order by tag_code"
    )
    assert dict(zip(OVERLAPS, counted, strict=True)) == {
        name: case[2] for name, case in OVERLAPS.items()
    }


def test_the_later_release_wins_and_a_recovery_missing_from_a_later_download_is_reported(tmp_path):
    write_study(tmp_path, brood())
    write_rows(tmp_path / "recoveries_new.csv", [row | LATER for row in brood()[:-1]])
    write_rows(tmp_path / "releases_new.csv", [release(non_cwt_1st_mark_count=0, **LATER)])
    tables = built(tmp_path, "warnings")
    assert tables.one("select released, tags from brood_summary") == (10000, len(brood()))
    assert tables.warns("withdrawn_recovery", "recoveries.csv, row 23", count=1)


def test_releases_lists_what_a_stock_could_select_even_while_one_is_half_written(tmp_path):
    names = [{"location_code": "6FTEST^^^HAT", "location_type": 3, "name": "Test Hatchery"}]
    releases = [release(), release("060002", 2001), release("060003", hatchery_location_code="X")]
    write_study(tmp_path, releases=releases, stocks={"draft": {}}, locations=names)
    listing = cli("releases", tmp_path, "--search", "test hat", "--format", "csv").stdout
    assert listing.splitlines()[1:] == ["1,3,6FTEST   HAT,Test Hatchery,,,2000-2001,2,20000,22"]


@pytest.mark.parametrize(
    ("mark", "clipped"), [("5,000", 10_000), ("5.000E+03", 10_000), ("5000.0", 10_000), ("5", 0)]
)
def test_a_mark_that_a_spreadsheet_saved_as_a_number_keeps_its_clip(tmp_path, mark, clipped):
    study = write_study(tmp_path, releases=[release(cwt_1st_mark=mark)])
    tables = built(study, "stg_rmis__releases")
    query = "select tagged_and_clipped, unreadable_values from stg_rmis__releases"
    assert tables.one(query) == (clipped, None)


def test_a_row_of_no_stock_keeps_rmis_own_fields_and_has_an_age_and_an_area(tmp_path):
    fields = {
        "length": "712.5",
        "length_code": 0,
        "sex": "F",
        "recorded_mark": "5000",
        "detection_method": "E",
    }
    rows = [
        *brood(),
        recovery("day", "20030715", 10, 4, "069999", **fields),
        recovery("month", "200307", 10, 4, "069999"),
    ]
    other = release(
        "069999", run=1, last_release_date="20010501", avg_weight="6.5", release_stage="S"
    )
    tables = built(
        write_study(tmp_path, rows, [release(), other]), "recovery_ledger", "release_groups"
    )
    assert tables.rows(
        "select recovery_date::varchar, length, sex, recorded_mark, detection_method, age, area "
        "from recovery_ledger where stock is null order by recovery_id"
    ) == [("2003-07-15", 712.5, "F", "5000", "E", 3, "SF"), (None, None, None, None, None, 3, "SF")]
    assert tables.one(
        "select last_release_date::varchar, stage, release_stage, avg_weight, mark "
        "from release_groups where stock is null"
    ) == ("2001-05-01", "subyearling", "S", 6.5, "clipped")
