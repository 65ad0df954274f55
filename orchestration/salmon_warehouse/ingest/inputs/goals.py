"""Escapement and production: the tables and their columns."""

from dataclasses import replace

from salmon_warehouse.ingest.input_specs import (
    YEAR,
    Kind,
    if_used,
    optional,
)
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column
from salmon_warehouse.ingest.reading.wide_tables import WideTable, years

_SHARES = ("natural_share", "hatchery_share")

KINDS = {
    "escapement": Kind(
        "escapement",
        Layout(
            [
                Column(
                    "year",
                    "year",
                    aliases=("run_year", "return_year", "end year of monitoring period"),
                ),
                optional("component"),
                replace(optional("fish", "count", "population estimate"), is_validated_in_dbt=True),
            ],
            is_header=lambda header: (
                "fish" in header.names
                or ("component" not in header.names and bool(header.others()))
            ),
            header_hint="It needs year, component and fish; or one column per component or per year.",
        ),
        other_columns="components",
        parts_key=("year", "component"),
        second_reader=WideTable(headings=years, key="year", value="fish", label="component"),
    ),
    "spawner_recruit": Kind(
        "spawner_recruit",
        Layout(
            [
                Column("brood_year", "year", aliases=("brood", "BY"), guesses=("year",)),
                if_used(Column("spawners", "count")),
                if_used(Column("recruits", "count", synonyms={"#n/a": None})),
            ]
        ),
        key=("brood_year",),
        other_columns="covariates",
    ),
    "runs": Kind(
        "runs",
        Layout(
            [
                YEAR,
                Column("escapement", "count", may_be_blank=True, aliases=("spawners",)),
                Column(
                    "escapement_cv",
                    "number",
                    may_be_blank=True,
                    aliases=("spawners_cv",),
                    limits=(0, 3),
                ),
                Column("harvest", "count", may_be_blank=True, aliases=("catch",)),
                Column(
                    "harvest_cv", "number", may_be_blank=True, aliases=("catch_cv",), limits=(0, 3)
                ),
            ]
        ),
        key=("year",),
        other_columns="covariates",
    ),
    "outcomes": Kind(
        "outcomes",
        Layout(
            [
                YEAR,
                *(if_used(Column(name, "count")) for name in ("preseason", "postseason")),
            ]
        ),
        key=("year",),
    ),
    "origin": Kind(
        "origin",
        Layout(
            [
                YEAR,
                Column("site"),
                optional("reach"),
                Column("escapement", "count", aliases=("fish",)),
                *(Column(name, "number", required=False, limits=(0, 1)) for name in _SHARES),
            ],
            is_header=lambda header: any(name in header.names for name in _SHARES),
            header_hint="It needs a column natural_share or hatchery_share.",
        ),
        key=("year", "site", "reach"),
    ),
}
