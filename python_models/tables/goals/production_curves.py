"""Each fitted curve at evenly spaced spawners."""

import numpy as np

from salmon_methods.goals.spawner_recruit import density_effect, production_fraction
from salmon_tables.relations import Dbt, Row, Session, Table, column, grouped, rows, table
from salmon_tables.schemas import published_schema

COLUMNS = published_schema("production_curves")


def model(dbt: Dbt, session: Session) -> Table:
    posteriors = rows(dbt.ref("int_goals__posteriors").select("series, model, curve"))
    curves = {(row["series"], row["model"]): row["curve"] for row in posteriors}
    records: list[Row] = []
    for fit in rows(dbt.ref("int_goals__state_space_fits").filter("quality != 'unusable'")):
        records += [fit | point for point in curves[fit["series"], fit["model"]]]

    broods = grouped(dbt.ref("int_goals__broods").filter("not is_incomplete"), "series")
    grades = grouped(dbt.ref("spawner_recruit_fits"), "series", "model")
    for fit in rows(dbt.ref("int_goals__curves").filter("beta > 0")):
        most = 1.25 * column(broods[fit["series"]], "spawners").max()
        # A power of ten that gives 100 to 1,000 points.
        spawners = np.arange(0, most, 10 ** np.floor(np.log10(most) - 2))
        effect = density_effect(fit["model"], fit["beta"], spawners)
        recruits = spawners * np.exp(fit["log_alpha_at_mean"] - effect)
        fractions = production_fraction(fit["model"], fit["beta"], spawners)
        spread = np.nan
        if fit["covariate_effect"] is not None:
            spread = fit["covariate_effect"] * np.std(
                [brood["covariates"][0] for brood in broods[fit["series"]]], ddof=1
            )
        records += (
            {
                **fit,
                "quality": grades[fit["series"], fit["model"]][0]["quality"],
                "spawners": count,
                "recruits": recruited,
                "production_fraction": fraction,
                "recruits_at_low_covariate": recruited * np.exp(-spread),
                "recruits_at_high_covariate": recruited * np.exp(spread),
            }
            for count, recruited, fraction in zip(spawners, recruits, fractions, strict=True)
        )
    return table(records, COLUMNS)
