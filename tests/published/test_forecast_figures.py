"""How the season forecast would have done for Sacramento winter Chinook."""

from support import central_valley
from support.running import built, needs_shared

pytestmark = needs_shared


def test_winter_runs_forecast_holds_most_years_and_says_that_it_has_no_skill(tmp_path):
    study = central_valley.sections("inputs", "stocks", "hindcast") | {"forecast": {"cap": 0.2}}
    study["stocks"] = {"sacramento_winter": study["stocks"]["sacramento_winter"]}
    study["inputs"] |= {name: f"rmis/winter_{name}.csv" for name in ("releases", "recoveries")}
    study["hindcast"] |= {"replicates": 200}
    tables = built(
        central_valley.write_variation(tmp_path, study), "forecast_errors", "chk_impacts__results"
    )
    assert tables.one(
        "select count_if(is_within_interval), count(is_within_interval) from forecast_errors"
    ) == (7, 9)
    assert tables.warns("forecast_without_skill", error="0.100", baseline_error="0.061")
