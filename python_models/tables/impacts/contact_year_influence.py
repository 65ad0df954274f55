"""What the hindcast owes to each contact year."""

from salmon_tables.hindcasts import INFLUENCE_COLUMNS, influence_rows
from salmon_tables.relations import Dbt, Session, Table, stop_on_errors, table
from salmon_tables.strata import fishery_models


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"),
        dbt.ref("chk_impacts__effort"),
        dbt.ref("chk_impacts__contact_rates"),
    )

    baselines = fishery_models(
        "hindcast",
        dbt.ref("int_impacts__models").filter("scenario = 'baseline'"),
        dbt.ref("int_impacts__strata"),
        dbt.ref("int_impacts__sources"),
    )
    return table(
        (row for baseline in baselines for row in influence_rows(baseline)), INFLUENCE_COLUMNS
    )
