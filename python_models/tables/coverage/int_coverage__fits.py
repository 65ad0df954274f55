"""The expected tags of every cell, and which cells are gaps."""

from salmon_tables.coverage import with_gaps
from salmon_tables.relations import Dbt, Session, Table


def model(dbt: Dbt, session: Session) -> Table:
    return with_gaps(dbt.ref("int_coverage__cells"))
