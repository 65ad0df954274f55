"""Readable names for stocks that a study calls by a short code."""

import string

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
        stock: " ".join(filter(None, (string.capwords(source), _RUNS.get(run), f"({stock})")))
        for stock, source, run in connection.execute(_QUERY).fetchall()
    }
