"""The bootstrap hindcast of each scenario."""

from salmon_tables.hindcasts import COLUMNS, hindcast_rows
from salmon_tables.relations import Dbt, Session, Table, stop_on_errors, table
from salmon_tables.strata import fishery_models


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"),
        dbt.ref("chk_impacts__effort"),
        dbt.ref("chk_impacts__contact_rates"),
    )

    scenarios = fishery_models(
        "hindcast",
        dbt.ref("int_impacts__models"),
        dbt.ref("int_impacts__strata"),
        dbt.ref("int_impacts__sources"),
    )
    return table((row for scenario in scenarios for row in hindcast_rows(scenario)), COLUMNS)
