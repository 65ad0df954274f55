"""What the recoveries of a stock or a program cover, and how far their gaps move its estimates."""

from salmon_warehouse.report.axes import RUN_YEAR, Axis
from salmon_warehouse.report.figure import SCENARIO
from salmon_warehouse.report.site import Page, Site
from salmon_warehouse.report.wording import Row, percent, split

GAP_EFFECT = (
    "A gap effect is the change in an estimate if the brood's missing and excluded fish were filled in. "
    "It is a measure of doubt, and not a correction."
)
_PLACES = {
    "troll": "Troll",
    "other_marine": "Other marine",
    "river_harvest": "River harvest",
    "own_hatchery": "Own hatchery",
    "spawning_grounds": "Spawning grounds",
    "other_escapement": "Other escapement",
    "outside_escapement": "Outside escapement",
}
_MOST_NARROW_YEARS = 28
_LEAST_SHOWN = 0.005
# A report can have thousands of these charts, so a place's years are one text, which assets/coverage.js reads.
# Each year is a word of its tags, its status's initial and its expected tags, as in "12r14 0g8.5 0y".
_PLACE_ROWS = """
    with cells as (
        select *,
            run_year - lag(run_year) over (partition by source, scenario, place order by run_year) as step,
            if(expected_tags < 10, round(expected_tags, 1), round(expected_tags))::varchar as expected
        from recovery_coverage where source_type = ?
    )
    select source, scenario, place, is_simulated, min(run_year) as first_year, max(run_year) as last_year,
        string_agg(
            concat(repeat(' ', step), tags, status[1], regexp_replace(expected, '[.]0$', '')), '' order by run_year
        ) as years
    from cells group by source, scenario, place, is_simulated
    order by source, scenario != 'baseline', scenario, list_position(?, place)
"""


def coverage_of(site: Site, source_type: str) -> dict[str, list[Row]]:
    """The rows of each stock's chart, or of each program's."""
    rows = site.rows(_PLACE_ROWS, source_type, list(_PLACES))
    if source_type == "stock":
        rows = [row | {"choice": {SCENARIO: site.name(row["scenario"])}} for row in rows]
    return split(rows, "source")


def add_coverage(page: Page, places: list[Row]) -> None:
    if not places:
        return
    span = max(row["last_year"] for row in places) - min(row["first_year"] for row in places)
    with page.figure(
        "Recoveries by run year and place",
        table="recovery_coverage",
        x=RUN_YEAR,
        y=Axis("Place"),
        value=Axis("Expected tags"),
        choices={SCENARIO: lambda row: row["choice"][SCENARIO]} if "choice" in places[0] else {},
        is_wide=span >= _MOST_NARROW_YEARS,
    ) as figure:
        figure.is_simulated = places[0]["is_simulated"]
        for row in places:
            mark = {
                "kind": "coverage",
                "x": row["first_year"],
                "y": _PLACES[row["place"]],
                "years": row["years"],
            }
            figure.marks.append(mark | ({"choice": row["choice"]} if "choice" in row else {}))


def missing_share(brood: Row) -> str:
    share = brood["missing_share"] or 0
    return percent(share) if share >= _LEAST_SHOWN else ""


def gap_effect(brood: Row, name: str, *, least: float = _LEAST_SHOWN, unit: str = "points") -> str:
    """Blank if the estimate is not published, or if the effect on it is below `least`."""
    if brood[name] is None or brood["missing_share"] is None:
        return ""
    effect = brood[f"{name}_gap_effect"]
    if effect is None:
        return "no bound"
    if effect == 0 or abs(effect) < least:
        return ""
    size = 100 * effect if unit == "points" else effect
    return f"{float(f'{size:.2g}'):+g} {unit}"
