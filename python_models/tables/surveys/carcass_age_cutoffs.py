"""The fork length that seems to part age-2 carcasses from older ones."""

from salmon_methods.sizes.length_at_age import youngest_cutoff
from salmon_tables.relations import Dbt, Session, Table, column, grouped, table
from salmon_tables.schemas import published_schema

COLUMNS = published_schema("carcass_age_cutoffs")


def model(dbt: Dbt, session: Session) -> Table:
    measured = dbt.ref("int_surveys__carcass_records").filter(
        "is_fresh and not is_stray and fork_length is not null and sex in ('female', 'male')"
    )
    fish = measured.select(
        "series, run_year, sex, fork_length, cutoff as stated_cutoff, is_simulated"
    )
    records = (
        {
            **rows[0],
            "carcasses": len(rows),
            "suggested_cutoff": youngest_cutoff(column(rows, "fork_length")),
        }
        for rows in grouped(fish, "series", "run_year", "sex").values()
    )
    return table(records, COLUMNS)
