"""An abundance index and other yearly series: the tables and their columns."""

from salmon_warehouse.ingest.kinds import YEAR, Kind, if_used, optional
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column

_PARTS = ("ocean_harvest", "other_deaths", "river_harvest", "spawners")
_FISH = ("spawners", "adults", "escapement", "abundance", "jacks", "forecast")

KINDS = {
    "abundance_index": Kind(
        "abundance_index",
        Layout(
            [YEAR, *(if_used(optional(name, "count")) for name in ("index", "jacks", *_PARTS))],
            is_header=lambda header: (
                "index" in header.positions
                or {"ocean_harvest", "spawners"} <= header.positions.keys()
            ),
            header_hint="It needs a column index, or ocean_harvest and spawners.",
        ),
        ("year",),
    ),
    "yearly_fish": Kind(
        "yearly_fish", Layout([YEAR, if_used(Column("fish", "count", aliases=_FISH))]), ("year",)
    ),
    "yearly_rates": Kind(
        "yearly_rates",
        Layout(
            [YEAR, if_used(Column("rate", "number", aliases=("exploitation_rate",), limits=(0, 1)))]
        ),
        ("year",),
    ),
}
