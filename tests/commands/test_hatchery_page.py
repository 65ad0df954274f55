"""What the page of a made-up hatchery says, against sums done by hand."""

from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.report.hatchery_evaluation import evaluations
from salmon_warehouse.report.hatchery_summary import summary
from salmon_warehouse.report.site import Site
from support.hatchery import each_brood, found, released, results


def releases(year):
    return [
        released("61", year),
        released("62", year, mark="0000"),
        released("!1", year, tagged=0, untagged=300_000),
    ]


def fish(year):
    return [
        *found("61", year, 10, 40, 2),
        *found("62", year, 10, 40, 2),
        *found("61", year, 46, 1, 10),
        *found("61", year, 50, 100),
        *found("62", year, 50, 100),
    ]


def evaluated(folder, released_rows, recoveries, **programs):
    names = [table.name for table in published_tables()]
    tables = results(folder, released_rows, recoveries, *names, programs=programs)
    (one,) = evaluations(Site(tables.connection))
    return one


def test_the_releases_include_the_codes_that_are_not_selected(tmp_path):
    one = evaluated(tmp_path, each_brood(releases), each_brood(fish), releases={"mark": "clipped"})
    assert "released about 500,000 Chinook a year, and tagged 40% of them" in summary(one)


def test_a_fishery_of_few_tags_in_all_its_years_is_doubtful(tmp_path):
    one = evaluated(tmp_path, each_brood(releases), each_brood(fish))
    assert [(row["tags"] < 10, row["quality"]) for row in one.fisheries] == [
        (False, "sound"),
        (True, "doubtful"),
    ]


def test_untagged_releases_that_only_old_broods_lack(tmp_path):
    rows = [*each_brood(releases), released("61", 2001, tagged=50_000)]
    one = evaluated(tmp_path, rows, [*each_brood(fish), *found("61", 2001, 10, 40, 2)])
    assert one.years_without_untagged == [2004]
    assert "no release without tags" not in summary(one)
