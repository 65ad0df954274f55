"""An abundance index and other yearly series: the tables and their columns."""

from dataclasses import replace

from salmon_warehouse.ingest.input_specs import YEAR, Kind, if_used, optional
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column

_PARTS = ("ocean_harvest", "other_deaths", "river_harvest", "spawners")
_FISH = if_used(
    Column(
        "fish",
        "count",
        aliases=("spawners", "adults", "escapement", "abundance", "jacks", "forecast"),
    )
)

KINDS = {
    "abundance_index": Kind(
        "abundance_index",
        Layout(
            [YEAR, *(if_used(optional(name, "count")) for name in ("index", "jacks", *_PARTS))],
            is_header=lambda header: (
                "index" in header.names or {"ocean_harvest", "spawners"} <= header.names
            ),
            header_hint="It needs a column index, or ocean_harvest and spawners.",
        ),
        key=("year",),
    ),
    "yearly_fish": Kind("yearly_fish", Layout([YEAR, _FISH]), key=("year",)),
    "sibling_fish": Kind(
        "sibling_fish",
        Layout(
            [
                replace(YEAR, required=False, is_never_blank=True),
                replace(optional("brood_year", "year", "brood", "BY"), is_never_blank=True),
                _FISH,
            ],
            is_header=lambda header: bool({"year", "brood_year"} & header.names),
            header_hint="It needs a column year, for the year of return, or brood_year.",
        ),
        key=("year", "brood_year"),
    ),
    "yearly_shares": Kind(
        "yearly_shares",
        Layout([YEAR, Column("share", "number", may_be_blank=True, limits=(0, 1))]),
        key=("year",),
    ),
    "yearly_rates": Kind(
        "yearly_rates",
        Layout(
            [YEAR, if_used(Column("rate", "number", aliases=("exploitation_rate",), limits=(0, 1)))]
        ),
        key=("year",),
    ),
}
