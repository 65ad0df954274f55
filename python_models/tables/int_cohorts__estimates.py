"""Reconstruct and bootstrap every brood."""

from salmon_tables.cohorts import run_tasks, stock_tasks
from salmon_tables.relations import Dbt, Session, Table


def model(dbt: Dbt, session: Session) -> Table:
    # So that this work is skipped when the inputs have errors:
    dbt.ref("chk_recoveries__values")
    dbt.ref("chk_regulations__values")
    dbt.ref("chk_cohorts__runs")
    dbt.ref("chk_coast__inputs")

    tasks = stock_tasks(
        dbt.ref("int_stocks__settings"),
        dbt.ref("int_cohorts__broods"),
        dbt.ref("int_cohorts__pools"),
        dbt.ref("int_quality__cautions"),
        dbt.ref("int_escapement__cohorts"),
        dbt.ref("int_fisheries__incidental_rates"),
        dbt.ref("int_sizes__fits"),
    )
    return run_tasks(list(tasks))
