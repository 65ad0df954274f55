"""Escapement and production: the tables and their columns."""

from dataclasses import replace

from salmon_warehouse.ingest.input_specs import (
    AGE,
    YEAR,
    Kind,
    if_used,
    optional,
)
from salmon_warehouse.ingest.reading.containers import Member
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column
from salmon_warehouse.ingest.reading.tables import FoundTable, find_table
from salmon_warehouse.ingest.reading.wide_tables import WideTable, years
from salmon_warehouse.study.base import FileOptions

_SHARES = ("natural_share", "hatchery_share")


def _cv(name: str, *aliases: str) -> Column:
    others = (*(f"{alias}_cv" for alias in aliases), *(f"cv_{one}" for one in (name, *aliases)))
    return Column(f"{name}_cv", "number", required=False, aliases=others, limits=(0, 3))


def _at_age(name: str, *aliases: str) -> Column:
    return replace(optional(name, "count", *aliases), is_composition=True, is_validated_in_dbt=True)


def _of_spawners(column: Column) -> Column:
    return replace(column, has_spawners=True)


_OF_RUNS = [
    replace(YEAR, aliases=("run_year", "return_year")),
    _of_spawners(optional("escapement", "count", "spawners", "spawn", "esc")),
    _cv("escapement", "spawners", "spawn", "esc"),
    optional("harvest", "count", "catch"),
    _cv("harvest", "catch"),
    _of_spawners(optional("run", "count", "total_run")),
    _cv("run", "total_run"),
    *(_at_age(f"age_{age}") for age in range(1, 10)),
    replace(AGE, required=False, limits=(1, 9)),
    _at_age("fish", "count", "share", "proportion"),
    replace(optional("age_sample_size", "count"), is_composition=True),
]


def _part_of_runs(member: Member, layout: Layout, options: FileOptions) -> FoundTable:
    """A file that has the years and only some of the rest."""
    part = replace(
        layout,
        is_header=lambda header: len(header.names) > 1 or bool(header.others()),
        header_hint="It needs a year, and counts or ages beside it.",
    )
    return find_table(member, part, options)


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
                replace(
                    optional("fish", "count", "population estimate"),
                    is_validated_in_dbt=True,
                    has_spawners=True,
                ),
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
                if_used(Column("spawners", "count", has_spawners=True)),
                if_used(Column("recruits", "count", synonyms={"#n/a": None})),
            ]
        ),
        key=("brood_year",),
        other_columns="covariates",
    ),
    "runs": Kind(
        "runs",
        Layout(_OF_RUNS, is_header=lambda header: {"escapement", "harvest"} <= header.names),
        key=("year",),
        # Files with other columns are joined by year, and the rows of ages in long form are added up.
        shape_key="columns_found, if(cells.age is null, null, record)",
        other_columns="indices",
        second_reader=_part_of_runs,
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
