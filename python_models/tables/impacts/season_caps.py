"""Each proposed season against every cap that applies to its stock."""

import numpy as np

from salmon_tables.relations import Dbt, Session, Table, grouped, rows, stop_on_errors, table
from salmon_tables.schemas import published_schema
from salmon_tables.strata import fishery_models

COLUMNS = published_schema("season_caps")


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("chk_impacts__effort"),
        dbt.ref("chk_impacts__contact_rates"),
        dbt.ref("chk_impacts__seasons"),
    )

    seasons = grouped(dbt.ref("int_impacts__seasons"), "season")
    cells = rows(dbt.ref("stg_study__objective_cells"))
    records = []
    for forecast in fishery_models(
        "forecast",
        dbt.ref("int_impacts__models"),
        dbt.ref("int_impacts__strata"),
        dbt.ref("int_impacts__sources"),
    ):
        settings, past = forecast.settings, forecast.past()
        caps = [
            ("forecast", None, settings["stated_cap"], None),
            ("rule", settings["cap_rule"], settings["rule_cap"], None),
            *(
                (
                    one["alternative"],
                    f"{one['spawner_status']} spawners, {one['marine_survival']} survival",
                    one["cap"],
                    one["probability"],
                )
                for one in cells
                if all(one[key] == settings[key] for key in ("stock", "stock_scenario", "age"))
            ),
        ]
        outside = np.mean(settings["outside_impact_rates"]) * settings["cap_covers_all"]
        for name, strata in seasons.items():
            expected = forecast.forecast(past, forecast.season(strata))
            rate = expected.rate() + outside
            for objective, condition, cap, wanted in (one for one in caps if one[2] is not None):
                probability = expected.probability_within(cap)
                records.append(
                    {
                        **settings,
                        "season": name,
                        "quality": settings["capped_quality" if objective == "rule" else "quality"],
                        "objective": objective,
                        "condition": condition,
                        "cap": cap,
                        "expected_rate": rate,
                        "probability_under_cap": probability,
                        "wanted_probability": wanted,
                        "is_met": bool(rate <= cap and (wanted is None or probability >= wanted)),
                    }
                )
    return table(records, COLUMNS)
