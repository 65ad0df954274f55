"""Effort, seasons and yearly counts: the tables and their columns."""

from dataclasses import replace

from salmon_warehouse.ingest.input_specs import (
    AREA,
    MONTH,
    YEAR,
    Kind,
    if_used,
    optional,
    words,
)
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column
from salmon_warehouse.ingest.reading.pfmc import appendix_a_table
from salmon_warehouse.ingest.reading.wide_tables import WideTable, months

SECTOR = Column(
    "sector",
    aliases=("fishery",),
    choices=("commercial", "recreational", "troll", "sport", "10", "40"),
    synonyms=words(commercial="com,comm", recreational="rec"),
)
_DAYS_OPEN = Column("days_open", "number", aliases=("days",), limits=(0, 31))

KINDS = {
    "effort": Kind(
        "effort",
        Layout(
            [
                YEAR,
                MONTH,
                Column("area", aliases=("port", "location")),
                SECTOR,
                if_used(Column("effort", "count", marks=("-", "--", "- -", "closed"))),
                *map(optional, ("unit", "state", "year_footnote", "source_cell")),
            ]
        ),
        key=("year", "month", "area", "sector"),
        agency_reader=appendix_a_table,
        second_reader=WideTable(headings=months, key="month", value="effort"),
    ),
    "days_open": Kind(
        "days_open",
        Layout([YEAR, MONTH, AREA, SECTOR, replace(_DAYS_OPEN, stops_only_if_used=True)]),
        key=("year", "month", "area", "sector"),
        second_reader=WideTable(headings=months, key="month", value="days_open"),
    ),
    "seasons": Kind(
        "seasons",
        Layout(
            [
                Column("season"),
                MONTH,
                AREA,
                SECTOR,
                replace(_DAYS_OPEN, required=False),
                optional("effort", "count"),
                Column("size_limit", "number", required=False, aliases=("limit",), limits=(0, 60)),
                Column("release_mortality", "number", required=False, limits=(0, 1)),
            ]
        ),
        key=("season", "month", "area", "sector"),
    ),
    "conditions": Kind(
        "conditions",
        Layout([YEAR, Column("spawner_status"), Column("marine_survival")]),
        key=("year",),
    ),
    "spawner_counts": Kind(
        "spawner_counts",
        Layout(
            [
                YEAR,
                if_used(
                    Column("spawners", "count", aliases=("adults", "fish", "escapement", "annual"))
                ),
            ]
        ),
        key=("year",),
    ),
}
