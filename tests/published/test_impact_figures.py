"""Published figures of O'Farrell and Satterthwaite (2015) and Grover et al. (2004)."""

import csv

import numpy as np
import pytest

from salmon_methods.sizes.length_at_age import proportion_legal
from salmon_warehouse.common.paths import PACKAGE
from support.running import SHARED

# Table 1, February to January, for limits of 20, 24 and 26 inches.
LEGAL = [
    [0.438, 0.674, 0.849, 0.941, 0.979, 0.993, 0.998, 0.999, 1.000, 1.000, 1.000, 1.000],
    [0.035, 0.035, 0.115, 0.286, 0.504, 0.704, 0.847, 0.929, 0.970, 0.988, 0.991, 0.985],
    [0.035, 0.035, 0.035, 0.052, 0.157, 0.331, 0.537, 0.717, 0.846, 0.923, 0.937, 0.910],
]


def test_legal_proportions_of_table_1():
    sizes = np.genfromtxt(PACKAGE / "demo/published/size_at_age.csv", delimiter=",", names=True)
    months = np.arange(12.0)
    ours = proportion_legal(months, np.array([20.0, 24, 26]), months, sizes["mean"], sizes["sd"])
    np.testing.assert_allclose(np.maximum(ours, 0.035).T, LEGAL, atol=0.002)


def test_replacement_rates_of_table_1(demo):
    ours = demo.rows(
        "select year, round(replacement_rate, 1) from replacement_rates where year > 1988"
    )
    published = [0.3, 0.2, 0.1, 2.0, 0.6, 0.3, 1.1, 2.8, 8.5, 1.6, 1.2, 1.1, 0.8, 9.3, 11.0]
    assert ours == list(enumerate(published, 1989))
    assert demo.one("select replacement_rate from replacement_rates where year = 1986") is None


def test_table_8_follows_from_tables_6_and_7(demo):
    query = "select marine_survival, target from preseason_targets where alternative = 'B' and spawner_status = ?"
    for status, row in {
        "high": [0.22, 0.26, 0.30],
        "medium": [0.15, 0.18, 0.22],
        "low": [0.11, 0.13, 0.15],
        "critically low": [0.05, 0.05, 0.05],
    }.items():
        assert dict(demo.rows(query, status)) == dict(
            zip(("low", "medium", "high"), row, strict=True)
        )


def test_the_workbook_gives_exactly_the_reference_effort(central_valley):
    ours = central_valley.rows(
        "select year, month, port_area, sector, effort, unit, state, source_mark, year_footnote, source_cell "
        "from ocean_effort"
    )
    with (SHARED / "expected" / "ocean_effort.csv").open() as file:
        reference = [
            (
                int(year),
                int(month),
                area,
                sector,
                float(effort) if effort else None,
                *(cell or None for cell in rest),
            )
            for year, month, area, sector, effort, *rest in list(csv.reader(file))[1:]
        ]
    assert {row[-1]: row for row in ours} == {row[-1]: row for row in reference}
    assert len(ours) == len(reference)


def test_hindcast_medians_match_the_reference(central_valley):
    ours = central_valley.rows(
        "select year, impact_rate, commercial_impact_rate, recreational_impact_rate from hindcast_rates order by year"
    )
    reference = np.loadtxt(SHARED / "expected" / "hindcast_rates.csv", delimiter=",", skiprows=1)
    np.testing.assert_allclose(ours, reference, rtol=0, atol=0.03)


def test_the_hindcast_has_the_published_shape(central_valley):
    assert (
        1985 <= central_valley.one("select arg_max(year, impact_rate) from hindcast_rates") <= 1995
    )
    share = central_valley.one(
        "select median(recreational_share) from hindcast_rates where year >= 1995"
    )
    assert share == pytest.approx(0.8, abs=0.05)
