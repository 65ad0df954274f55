"""Programs against the published figures, at the tolerances of ../shared/programs/METHOD.md, section 9."""

import pytest

from benchmarks.program_agreement import agreement
from support.running import needs_shared

pytestmark = [needs_shared, pytest.mark.slow]


@pytest.fixture(scope="module")
def figures():
    return agreement()[0]


@pytest.mark.parametrize(
    ("name", "cases", "least", "most"),
    [
        ("federal hatcheries' broods within 10%", 80, 0.75, 1),
        ("lower Columbia returns within 10%", 140, 0.75, 1),
        ("indicator stocks' sound broods, median ratio", 290, 0.8, 0.95),
        ("indicator stocks' sound broods, median correlation", 15, 0.95, 1),
        ("indicator stocks' other broods, median ratio", 100, 0, 0.8),
        ("strays by code and year within 0.05", 600, 0.8, 1),
        ("strays by release type within 0.05", 25, 0.85, 1),
        ("hatchery shares within 0.05", 36, 0.7, 1),
        ("those shares, the most that untagged releases add", 36, 0, 0.01),
        ("mean ages within 0.25", 450, 0.85, 1),
        ("marine catch shares within 0.05", 90, 0.9, 1),
    ],
)
def test_agreement(figures, name, cases, least, most):
    assert figures[name][0] >= cases
    assert least <= figures[name][1] <= most
