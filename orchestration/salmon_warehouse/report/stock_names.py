"""Readable names for stocks that a study calls by a short code."""

import re

from salmon_warehouse.common.database import Connection

_RUNS = {
    "1": "spring",
    "2": "summer",
    "3": "fall",
    "4": "winter",
    "7": "late fall",
    "8": "upriver bright fall",
}
_QUERY = """
    select stock, coalesce(hatchery_location_name, stock_location_name) as source, run::varchar
    from release_groups where regexp_full_match(stock, '[A-Z][A-Z0-9]{1,4}') and source is not null
    group by stock, source, run
    qualify row_number() over (partition by stock order by sum(tagged_and_clipped) desc, source, run) = 1
"""


def stock_names(connection: Connection) -> dict[str, str]:
    """Each is the source and run of most of its tagged fish, and then the code."""
    return {
        stock: " ".join(filter(None, (_tidied(source), _RUNS.get(run), f"({stock})")))
        for stock, source, run in connection.execute(_QUERY).fetchall()
    }


def _tidied(name: str) -> str:
    """An RMIS location name without its stream number, its cut-off ending and Canada's H- for a hatchery."""
    name = re.sub(r"^[HS]-| +[\d.-]+$| *\([^)]*$", "", name).rstrip(", ")
    name = re.sub(r" H$", " Hatchery", name.title() if name.isupper() else name)
    return name.replace("Nfh", "NFH")
