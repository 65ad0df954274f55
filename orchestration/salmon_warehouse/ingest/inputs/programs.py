"""Total counts at the sites where tags are recovered: the table and its columns."""

from salmon_warehouse.ingest.input_specs import YEAR, Kind, optional
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column

KINDS = {
    "site_totals": Kind(
        "site_totals",
        Layout(
            [
                YEAR,
                Column("location_code", aliases=("recovery_location_code",)),
                Column("fish", "count", aliases=("escapement", "count", "total")),
                optional("fishery", "integer"),
                optional("species", "integer"),
                optional("runs"),
                optional("site"),
                Column("first_age", "integer", required=False, limits=(1, 5)),
                Column("hatchery_share", "number", required=False, limits=(0, 1)),
            ]
        ),
        key=("year", "location_code", "fishery", "species", "runs", "site"),
    ),
}
