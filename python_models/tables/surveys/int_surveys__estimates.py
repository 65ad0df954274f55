"""Escapement of each carcass survey by each method."""

from salmon_tables.relations import Dbt, Session, Table, grouped, rows, stop_on_errors, table
from salmon_tables.surveys import COLUMNS, survey_rows


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("check_catalog"), dbt.ref("chk_surveys__histories"))

    surveys = rows(dbt.ref("stg_study__surveys"))
    patterns = grouped(dbt.ref("int_surveys__patterns"), "survey")
    records = (row for survey in surveys for row in survey_rows(survey, patterns[survey["survey"]]))
    return table(records, COLUMNS)
