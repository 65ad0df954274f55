"""Simulated studies that lack recoveries, each against its known result."""

import pytest

from support.check_messages import says
from support.running import ROOT, built

CASES = ROOT / "tests" / "cases" / "missing_data"
_MODELS = ("warnings", "programs", "program_broods", "release_contrasts", "fish_accounts")
# Where a wrong value was only to be doubted, the code that doubts it. Otherwise the value is right and sound.
_CODES = {
    "hatchery-reports-few-years": "program_run_missing",
    "only-strays-reported": "program_home_unreported",
    "program-download-starts-late": "program_run_missing",
    "program-gap-by-tag-code": "program_run_missing",
    "program-run-year-absent": "program_run_missing",
    "program-unexpanded-carcasses": "program_unexpanded",
    "program-without-catch": "program_without_catch",
    "reused-code-unresolved": "program_unresolved_tags",
    "stray-hatchery-without-basin": "program_sites_unplaced",
}
_CORRECTED = (
    "program-ignores-outside-escapement",
    "program-ignores-replacement",
    "program-partly-clipped",
)


@pytest.mark.parametrize("case", sorted(path.name for path in CASES.iterdir()))
def test_the_case_holds(case):
    tables = built(CASES / case, *_MODELS, "brood_summary")
    assert tables.one((CASES / case / "holds.sql").read_text(encoding="utf-8")) is True
    assert not tables.rows("from fish_accounts where abs(expected_fish - accounted_fish) > 1e-4")
    if case in _CODES:
        assert _CODES[case] in tables.column("select code from program_cautions")
    if case in _CORRECTED:
        assert set(tables.column("select quality from program_broods")) == {"sound"}
        assert tables.one("select count(*) from fish_accounts where expected_fish > 0") == 4
    if case == "only-strays-reported":
        assert "home_unreported" in tables.column("select code from cautions")
    if case == "reused-code-unresolved":
        assert "unresolved_tags" in tables.column("select code from cautions")
        assert "reused_tag_code" in tables.column("select code from warnings")
    if case == "stray-hatchery-without-basin":
        (message,) = set(tables.column("select message from program_cautions"))
        assert says(message, "program_sites_unplaced.hatchery", hatcheries="3FALD HAT")
    if case == "contrast-marine-ratio-drops-zeros":
        ratio = tables.one("select marine_ratio from release_contrasts where brood_year is null")
        assert ratio == pytest.approx(15 / 25)
