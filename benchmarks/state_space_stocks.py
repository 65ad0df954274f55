"""The three stocks of ../shared/state-space, with their authors' priors."""

import math
from pathlib import Path
from typing import Any

import duckdb
import yaml

from benchmarks.studies import SHARED

FOLDER = SHARED / "state-space"


def series() -> dict[str, dict[str, Any]]:
    pink = str(FOLDER / "fraser_pink" / "runs.csv")
    ((most,),) = duckdb.execute("select max(escapement) from read_csv(?)", [pink]).fetchall()
    keys: dict[str, dict[str, Any]] = {
        "karluk_chinook": {
            "lognormal_correction": True,
            "existing_goal": [2700, 6000],
            "priors": {
                "log_alpha_sd": None, "log_alpha_above": None, "phi_within": 1,
                "harvest_rate": [0.5, 0.5], "age_shares": 0.2,
            },
        },
        "speel_sockeye": {
            "lognormal_correction": True,
            "priors": {
                "log_alpha_sd": None, "sigma": "inverse_gamma", "phi_within": 1,
                "first_broods": [0.1, 0.1], "mean_harvest_rate": 0.1,
            },
        },
        "fraser_pink": {
            "closed_loop": {"forecast_error": 0.64, "outcome_error": 0.1},
            "priors": {
                "s_max_median": 0.75 * most * math.sqrt(2), "s_max_log_sd": math.sqrt(math.log(2)),
                "sigma": "root_normal", "phi_within": 1, "first_residual": "wide", "harvest_rate": [1, 1],
            },
        },
    }  # fmt: skip
    return {name: {"runs": str(FOLDER / name / "runs.csv"), **more} for name, more in keys.items()}


def write_study(folder: Path, production: dict[str, dict[str, Any]]) -> Path:
    folder.mkdir(exist_ok=True)
    (folder / "study.yml").write_text(
        yaml.safe_dump({"format": 2, "escapement_goal": {"production": production}})
    )
    return folder
