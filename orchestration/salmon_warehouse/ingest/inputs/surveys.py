"""Carcasses and scales: the tables and their columns."""

from dataclasses import replace

from salmon_warehouse.ingest.input_specs import (
    CLIPPED,
    COUNT,
    KNOWN_AGE,
    READ_AGE,
    UNCLIPPED,
    YEAR,
    Kind,
    optional,
    words,
)
from salmon_warehouse.ingest.periods import period_columns
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.history_strings import history_strings
from salmon_warehouse.ingest.reading.layout import Column

_UNKNOWN = "u,unk,unkn,?,undetermined"
_BY_PERIOD = Layout(
    [optional("carcass_id", "text", "id", "disc tag")],
    allows_short_rows=False,
    is_header=lambda header: len(period_columns(header)) > 1,
    header_hint="It needs a column per period, headed 1, 2, 3 and so on without a gap, or by dates.",
)
_RETENTION = {
    "tagged_clipped": "T/C",
    "untagged_clipped": "NT/C",
    "tagged_unclipped": "T/NC",
    "untagged_unclipped": "NT/NC",
}


def _one_of(name: str, choices: str, *aliases: str, **synonyms: str) -> Column:
    return Column(
        name,
        required=False,
        aliases=aliases,
        choices=tuple(choices.split(",")),
        synonyms=words(unknown=_UNKNOWN, **synonyms),
    )


KINDS = {
    "survey_conditions": Kind(
        "survey_conditions",
        Layout(
            [
                Column("year", "year", aliases=("run_year", "return_year")),
                Column("carcasses", "count", required=False),
                Column("run_size", "count", required=False),
                Column("observed_share", "number", required=False, limits=(0, 1)),
            ]
        ),
        key=("year",),
        other_columns="conditions",
    ),
    "histories": Kind(
        "histories",
        replace(
            _BY_PERIOD,
            columns=[*_BY_PERIOD.columns, replace(COUNT, aliases=("freq", "frequency"))],
            header_hint=f"{_BY_PERIOD.header_hint} Or it needs strings such as 0110 in a column ch.",
        ),
        other_columns="periods",
        second_reader=history_strings,
    ),
    "chops": Kind("chops", _BY_PERIOD, other_columns="periods"),
    "carcass_covariates": Kind(
        "carcass_covariates",
        Layout(
            [
                optional("carcass_id", "text", "id", "disc tag"),
                _one_of("sex", "F,M,U,female,male,unknown", "gender"),
                Column(
                    "length", "number", required=False, aliases=("fork_length",), limits=(1, 2000)
                ),
            ],
            is_header=lambda header: bool({"sex", "length"} & header.names),
            header_hint="It needs a column sex or length.",
        ),
    ),
    "carcass_tags": Kind(
        "carcass_tags",
        Layout(
            [
                Column("tag_code", "tag_code", aliases=("cwt code",)),
                Column("survey_tags", "integer", aliases=("survey",), limits=(0, 100_000)),
                Column(
                    "broodstock_tags",
                    "integer",
                    required=False,
                    aliases=("broodstock",),
                    if_absent="0",
                ),
                *(Column(name, "integer", aliases=(short,)) for name, short in _RETENTION.items()),
            ]
        ),
        key=("tag_code",),
    ),
    "carcasses": Kind(
        "carcasses",
        Layout(
            [
                Column("recovery_date", "date", aliases=("date",)),
                optional("run_year", "year"),
                _one_of(
                    "origin",
                    "hatchery,natural,unknown",
                    hatchery=f"h,hat,hatch,hor,hatchery-origin,{CLIPPED}",
                    natural="n,nat,nor,natural-origin,w,wild",
                ),
                _one_of("adipose_fin", "absent,present,unknown", absent=CLIPPED, present=UNCLIPPED),
                _one_of("sex", "F,M,U,female,male,unknown", "gender"),
                _one_of(
                    "condition",
                    "fresh,non-fresh,nonfresh,unknown",
                    nonfresh="nf,non fresh,not fresh,decayed",
                ),
                _one_of(
                    "spawn_status",
                    "spawned,unspawned,partially spawned,unknown",
                    spawned="spent",
                    unspawned="prespawn,pre-spawn,pre spawn,not spawned",
                    partially_spawned="partial,partly spawned",
                ),
                Column(
                    "fork_length", "count", required=False, guesses=("length",), limits=(100, 1600)
                ),
                optional("river_mile", "number"),
                optional("tag_code", "tag_code", "cwt code"),
                optional("brood_year", "year"),
                COUNT,
            ],
            is_header=lambda header: bool({"origin", "adipose_fin"} & header.names),
            header_hint="It needs a column origin or adipose_fin.",
        ),
    ),
    "scale_reads": Kind(
        "scale_reads",
        Layout([YEAR, READ_AGE, KNOWN_AGE, COUNT]),
    ),
}
