"""Describe a program's tag codes by their attributes, so that a stock made of them takes in each new brood."""

from dataclasses import dataclass

from salmon_warehouse.common.database import Connection, records

_RELEASES = """
    select tag_code, species, hatchery_location_code,
        if(hatchery_location_code is null, stock_location_code, null) as stock_location_code,
        if(hatchery_location_code is null, rearing_type, null) as rearing_type,
        run, stage, mark, release_water,
        coalesce(release_basin, release_site_basin) as release_location_rmis_basin
    from int_stocks__release_groups
    left join stg_rmis__locations as sites on release_location_code = sites.location_code
"""


@dataclass(frozen=True)
class Selection:
    releases: dict[str, str]
    excluded_runs: list[str]
    """A selection cannot ask for a blank, and many coho releases have no run."""


def selection_for(connection: Connection, tag_codes: list[str]) -> Selection | None:
    """Columns and values that select exactly these releases, or None if there are none."""
    (attributes,) = records(connection, f"{_RELEASES} where tag_code = ?", tag_codes[0])
    wanted = {
        name: value
        for name, value in attributes.items()
        if name != "tag_code" and value is not None
    }
    if not {"hatchery_location_code", "stock_location_code"} & wanted.keys():
        return None
    conditions = " and ".join(f"{name} = ?" for name in wanted)
    found = connection.execute(
        f"select tag_code, run from ({_RELEASES}) where {conditions}", list(wanted.values())
    ).fetchall()
    if {code for code, run in found if run == attributes["run"]} != set(tag_codes):
        return None
    other_runs = {run for _, run in found if run != attributes["run"]}
    return Selection(releases=wanted, excluded_runs=sorted(other_runs))
