"""The share of hatchery fish at every counted site."""

from salmon_warehouse.report.axes import RUN_YEAR, Axis
from salmon_warehouse.report.site import Site
from salmon_warehouse.report.wording import Row, estimate, number, percent, split

_MOST_ROWS = 300


def add_shares(site: Site) -> None:
    shares = site.rows(
        "from hatchery_shares "
        "order by count_source desc, sum(tags) over (partition by site, species, fishery) desc, "
        "site, species, fishery, run_year"
    )
    if not shares:
        return
    page = site.page(
        "hatchery-shares",
        title="Hatchery share (pHOS)",
        group="Programs",
        text="The hatchery fish that tags expand to, over all fish counted at a site. On a spawning ground this is the "
        "proportion of hatchery-origin spawners (pHOS). Releases that have no tags are included where tag codes "
        "represent them. That share tends to be low, and has no interval.",
    )
    with_untagged = [
        row | {"quality": row["quality_with_untagged"], "reason": row["reason_with_untagged"]}
        if row["hatchery_share_with_untagged"] is not None
        else row
        for row in shares
    ]
    with page.figure(
        "Hatchery share",
        table="hatchery_shares",
        x=RUN_YEAR,
        y=Axis("Hatchery share", unit="fraction"),
        choices={"Site": _place},
    ) as figure:
        figure.add(
            "points",
            with_untagged,
            x="run_year",
            y="hatchery_share_with_untagged",
            series="With untagged releases",
        )
        figure.add(
            "points", shares, x="run_year", y="hatchery_share", series="Tagged releases only"
        )
    latest = [
        rows[-1]
        for rows in split([row | {"place": _place(row)} for row in with_untagged], "place").values()
    ]
    page.table(
        "The latest year at each site",
        table="hatchery_shares",
        rows=latest[:_MOST_ROWS],
        columns={
            "Site": _place,
            "Year": lambda row: row["run_year"],
            "Fish counted": lambda row: number(row["counted"]),
            "Tags": lambda row: number(row["tags"]),
            "With untagged releases": lambda row: percent(row["hatchery_share_with_untagged"]),
            "Tagged releases only (95% CI)": lambda row: estimate(row, "hatchery_share"),
            "Note": lambda row: row["reason"] or ("A minimum." if row["is_minimum"] else ""),
        },
        more=len(latest) - _MOST_ROWS,
    )


def _place(row: Row) -> str:
    species = {"1": "Chinook", "2": "coho"}.get(row["species"])
    return ", ".join(
        filter(None, (row["site"], species, row["fishery"] and f"fishery {row['fishery']}"))
    )


PLACE = 5.7
SECTIONS = (add_shares,)
