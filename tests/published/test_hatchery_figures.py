"""The coast's double-index pairs, untagged releases and coho survival, against the reference values."""

import pytest

from benchmarks.hatchery_agreement import agreement
from support.running import needs_shared

pytestmark = [needs_shared, pytest.mark.slow]


def test_the_coast_agrees_with_the_reference():
    found = agreement()
    assert found["relative return and its limits within 1%"][0] == 181
    figures = {name: figure for name, (_, figure) in found.items()}
    assert figures.pop("contradicted strata found") >= 0.9
    assert figures.pop("real splits of codes of one mark, coverage") >= 0.88
    assert 0.75 <= figures.pop("median share at those racks, with untagged releases") <= 0.85
    assert figures.pop("coho survival within 10%") >= 0.79
    for end in ("lowest", "highest"):
        assert 0.99 <= figures.pop(f"coho survival, {end} median ratio of a stock") <= 1.04
    assert {name: figure for name, figure in figures.items() if figure < 0.95} == {}
