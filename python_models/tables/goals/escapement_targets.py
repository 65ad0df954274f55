"""The multiplier that gives a goal each probability of being met (Satterthwaite 2023)."""

from salmon_methods.goals.goal_grid import grid
from salmon_methods.goals.outcome_error import fit_outcome_error
from salmon_methods.numerics import DataError
from salmon_tables.relations import Dbt, Row, Session, Table, column, rows, stop_on_errors, table
from salmon_tables.schemas import published_schema

COLUMNS = published_schema("escapement_targets")


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"), dbt.ref("chk_goals__escapement"), dbt.ref("chk_goals__production")
    )

    settings = rows(dbt.ref("stg_study__goal"))
    outcomes = rows(dbt.ref("outcome_errors"))
    ratios = column((row for row in outcomes if row["is_used"]), "ratio")
    records: list[Row] = []
    for goal in (goal for goal in settings if goal["outcome_input_id"]):
        shared = {"years": len(ratios), "is_simulated": goal["is_simulated"]}
        for probability in grid(choice["outcome_probability"] for choice in goal["choices"]):
            try:
                fit = fit_outcome_error(ratios)
                multiplier = fit.multiplier(
                    probability, allows_for_few_years=goal["allows_for_few_years"]
                )
                found: Row = {**vars(fit), "multiplier": multiplier}
            except DataError as error:
                found = {"reason": str(error)}
            records.append({**shared, **found, "probability": probability})
    return table(records, COLUMNS)
