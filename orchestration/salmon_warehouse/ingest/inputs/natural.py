"""Counts and scale reads by site: the tables and their columns."""

from dataclasses import replace

from salmon_warehouse.ingest.input_specs import (
    AGE,
    COUNT,
    KNOWN_AGE,
    READ_AGE,
    YEAR,
    Kind,
    if_used,
    optional,
    words,
)
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column
from salmon_warehouse.ingest.reading.wide_tables import WideTable, years

_SITE = optional("site")
_SHARE = Column("share", "number", limits=(0, 1))

KINDS = {
    "site_counts": Kind(
        "site_counts",
        Layout(
            [
                YEAR,
                _SITE,
                if_used(Column("fish", "count", aliases=("count", "escapement", "spawners"))),
                if_used(replace(_SHARE, name="female_share", required=False)),
            ]
        ),
        key=("year", "site"),
        second_reader=WideTable(headings=years, key="year", value="fish", label="site"),
    ),
    "river_runs": Kind(
        "river_runs",
        Layout([YEAR, AGE, Column("fish", "count", aliases=("run",), may_be_blank=True)]),
        key=("year", "age"),
    ),
    "count_shares": Kind("count_shares", Layout([YEAR, _SITE, _SHARE]), key=("year", "site")),
    "site_scales": Kind(
        "site_scales",
        Layout(
            [
                YEAR,
                _SITE,
                READ_AGE,
                KNOWN_AGE,
                optional("tag_code", "text", "cwt code"),
                replace(COUNT, limits=(0, 10**7)),
                Column(
                    "sex",
                    required=False,
                    choices=("F", "M", "U"),
                    synonyms=words(F="female", M="male", U="unknown,unk,?"),
                ),
                Column(
                    "validation_only",
                    required=False,
                    choices=("Y", "N"),
                    synonyms=words(Y="yes,true,1", N="no,false,0"),
                ),
            ]
        ),
    ),
}
