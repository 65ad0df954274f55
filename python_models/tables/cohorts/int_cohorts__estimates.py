"""Reconstruct and bootstrap every brood."""

from salmon_tables.cohorts import run_tasks, stock_tasks
from salmon_tables.relations import Dbt, Session, Table, stop_on_errors


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"),
        dbt.ref("chk_recoveries__values"),
        dbt.ref("chk_stocks__regulation_values"),
        dbt.ref("chk_cohorts__runs"),
        dbt.ref("chk_cohorts__filling"),
        dbt.ref("chk_annual__inputs"),
        dbt.ref("chk_annual__outside_codes"),
    )

    tasks = stock_tasks(
        settings=dbt.ref("int_stocks__settings"),
        broods=dbt.ref("int_cohorts__broods"),
        pools=dbt.ref("int_cohorts__pools"),
        cautions=dbt.ref("int_quality__cautions"),
        outside=dbt.ref("int_annual__escapement_cohorts"),
        river_rates=dbt.ref("int_cohorts__river_rates"),
        incidental=dbt.ref("int_annual__fishery_incidental_rates"),
        size_fits=dbt.ref("int_sizes__fits"),
    )
    return run_tasks(list(tasks))
