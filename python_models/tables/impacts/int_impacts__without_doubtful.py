"""Each hindcast year and proposed season, with and without the contact years whose broods are doubtful."""

from salmon_tables.doubtful_years import COLUMNS, forecast_rows, hindcast_rows
from salmon_tables.relations import Dbt, Row, Session, Table, grouped, stop_on_errors, table
from salmon_tables.strata import fishery_models


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"),
        dbt.ref("chk_impacts__effort"),
        dbt.ref("chk_impacts__contact_rates"),
        dbt.ref("chk_impacts__seasons"),
    )

    with_some_doubtful = dbt.ref("int_impacts__contact_sets").filter(
        "doubtful_broods between 1 and len(contact_years) - 1"
    )
    inputs = (with_some_doubtful, dbt.ref("int_impacts__strata"), dbt.ref("int_impacts__sources"))
    seasons = grouped(dbt.ref("int_impacts__seasons"), "season")
    records: list[Row] = []
    for hindcast in fishery_models("hindcast", *inputs):
        records += hindcast_rows(hindcast)
    for forecast in fishery_models("forecast", *inputs):
        records += forecast_rows(forecast, seasons)
    return table(records, COLUMNS)
