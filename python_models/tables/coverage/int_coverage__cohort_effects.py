"""What each cohort's missing fish would do to its exploitation rate and its recruits."""

from salmon_tables.coverage import cohort_effects
from salmon_tables.relations import Dbt, Session, Table


def model(dbt: Dbt, session: Session) -> Table:
    return cohort_effects(
        settings=dbt.ref("int_stocks__settings"),
        ages=dbt.ref("int_coverage__cohort_ages"),
    )
