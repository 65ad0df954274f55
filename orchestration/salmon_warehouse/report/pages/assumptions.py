"""The part of a stock's page that shows what its estimates are sensitive to."""

from salmon_warehouse.report.site import Page, Site
from salmon_warehouse.report.wording import Row, fish, percent

_OF_STOCK, _BY_SCENARIO = "where stock = ?", "order by scenario != 'baseline', scenario"


def _rate(row: Row) -> str:
    return f"age-{row['age']} impact rate" if row["age"] else "exploitation rate"


def add_assumptions(site: Site, page: Page, stock: str, saved: str | None) -> None:
    page.heading("Sensitivity of the estimates")
    scenario = {"Scenario": site.named("scenario")}
    rows = site.rows(
        f"from tag_influence {_OF_STOCK} {_BY_SCENARIO}, age nulls first, brood_year", stock
    )
    with page.figure(
        "Influence of the tags with the largest effect",
        "tag_influence",
        "Brood year",
        "Rate (%)",
        choices={**scenario, "Rate": _rate},
    ) as figure:
        figure.add("points", rows, "brood_year", "rate", "all tags")
        figure.add("dots", rows, "brood_year", "rate_without_one", "without one")
        figure.add("dots", rows, "brood_year", "rate_without_three", "without three")

    rows = site.rows(
        f"from projection_checks {_OF_STOCK} and measure != 'impact_rate' {_BY_SCENARIO}, last_age, brood_year",
        stock,
    )
    with page.figure(
        "Retrospective check of projections", "projection_checks", "Brood year", "Exploitation rate (%)",
        choices={**scenario, "Last run seen": lambda row: f"age {row['last_age']}"},
    ) as figure:  # fmt: skip
        figure.add(
            "dots",
            [row | {"status": "projected"} for row in rows],
            "brood_year",
            "projected_rate",
            "earlier estimate",
        )
        figure.add("points", rows, "brood_year", "final_rate", "final estimate")

    rows = site.rows(
        f"from nonlanded_shares {_OF_STOCK} and (age is null or age in (3, 4)) "
        f"{_BY_SCENARIO}, age, brood_year",
        stock,
    )
    title = "Share of each rate that is incidental mortality"
    with page.figure(
        title, "nonlanded_shares", "Brood year", "Incidental mortality (%)",
        choices=scenario, files={f"Non-landed share of each rate: {saved}": {}} if saved else {},
    ) as figure:  # fmt: skip
        figure.add("points", rows, "brood_year", "nonlanded_share", _rate)

    rows = site.rows(
        "select *, age - 1 + (month - 0.5) / 12 as years from size_fits where stock = ? order by all",
        stock,
    )
    with page.figure(
        "Fitted length", "size_fits", "Years from the start of the brood year", "Mean total length (inches)",
        choices=scenario,
    ) as figure:  # fmt: skip
        figure.add("points", [row | {"tags": row["fish"]} for row in rows], "years", "mean")

    rows = site.rows(
        f"select *, age - 1 + (month - 0.5) / 12 as years from legal_shares {_OF_STOCK} "
        f"{_BY_SCENARIO}, size_limit, years",
        stock,
    )
    with page.figure(
        "Proportion of legal size", "legal_shares", "Years from the start of the brood year", "Legal share (%)",
        choices={**scenario, "Size limit": lambda row: f"{row['size_limit']:g} inches"},
    ) as figure:  # fmt: skip
        figure.add("line", rows, "years", "proportion_legal")

    page.table(
        "Mean change in the baseline's exploitation rate under other assumptions",
        "sensitivities",
        site.rows(
            "select assumption, is_simulated, avg(change) filter (level = 'low') as low, "
            "avg(change) filter (level = 'high') as high "
            "from sensitivities where stock = ? and measure = 'spawner_reduction_rate' group by all order by all",
            stock,
        ),
        {
            "Assumption": site.named("assumption"),
            "Low": lambda row: percent(row["low"]),
            "High": lambda row: percent(row["high"]),
        },
    )
    page.table(
        "Contact rate of age-2 fish over that of older fish",
        "sublegal_fits",
        site.rows("from sublegal_fits where stock = ?", stock),
        {
            "Scenario": site.named("scenario"),
            "Ratio": lambda row: row["reason"] or fish(row, "vulnerability"),
        },
    )
