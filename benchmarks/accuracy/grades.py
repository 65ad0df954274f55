"""The indicator stocks against the Chinook Technical Committee's rates, by the quality that we give them."""

import sys
import tempfile
from pathlib import Path

from benchmarks import studies
from benchmarks.accuracy.scoring import heading, line
from benchmarks.work import models_of

_EXPECTED = studies.INDICATORS / "expected"
_BROODS = f"""
    select stock, quality, abs(spawner_reduction_rate - exploitation_rate) as gap
    from brood_summary join '{_EXPECTED / "era2018_broods.csv"}' using (stock, brood_year)
    where landed + escapement >= 200
"""
_YEARS = f"""
    select stock, quality, abs(exploitation_rate - 1 + (escapement + stray) / 100) as gap
    from calendar_year_rates as ours join '{_EXPECTED / "era2025_distribution.csv"}' as theirs using (stock, year)
    where ours.mark = 'clipped' and theirs.mark = 'marked' and mortality = 'total' and criteria = 'ok'
"""
_ERROR_RATES = """
    select quality, count(*), count_if(gap > 0.2), count_if(gap > 0.1), count_if(gap <= 0.05) from ({})
    group by quality order by quality = 'unusable', quality desc
"""
_KEPT_OUT = ("CWF", "LRW", "SRH", "SSF", "BQR", "URB")
"""These and the stocks whose first age is 3 had no part in fitting `ctc_fitted`."""
_AGREEMENT = f"""
    select stock not in {_KEPT_OUT} and first_age = 2 as was_fitted, count(*), count_if(gap <= 0.03), round(avg(gap), 3)
    from (select stock, avg(gap) as gap from ({_BROODS}) group by stock)
    join (select stock, min(age) as first_age from cohort_rates group by stock) using (stock)
    group by rollup (was_fitted) order by was_fitted desc nulls first
"""


def main() -> None:
    if not studies.SHARED.is_dir():
        print("Without the agency data in ../shared, no indicator stocks.", file=sys.stderr)
        return
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        heading(
            "method", "rate of a", "quality", "rates", "over 0.2 off", "over 0.1 off", "within 0.05"
        )
        for method, study in (
            ("monthly, landed fish", studies.indicator_stocks(folder)),
            ("annual", studies.annual_indicator_stocks(folder / "annual")),
        ):
            with models_of(study, "brood_summary", "calendar_year_rates") as built:
                for unit, gaps in (("brood", _BROODS), ("calendar year", _YEARS)):
                    for quality, rates, *counts in built.connection.sql(
                        _ERROR_RATES.format(gaps)
                    ).fetchall():
                        shares = (
                            "" if count is None else f"{count / rates:.1%}" for count in counts
                        )
                        line(method, unit, quality, rates, *shares)
        heading("escapement", "stocks", "number", "within 0.03", "mean absolute difference")
        outside = {"outside_escapement": str(_EXPECTED / "era2018_cohorts.csv")}
        for source, inputs in (("the CTC's", outside), ("RMIS alone", {})):
            study = studies.annual_indicator_stocks(folder / "agreement", **inputs)  # type: ignore[arg-type]
            with models_of(study, "brood_summary") as built:
                for was_fitted, *cells in built.connection.sql(_AGREEMENT).fetchall():
                    line(
                        source,
                        {None: "all", True: "in the fit", False: "held out"}[was_fitted],
                        *cells,
                    )
