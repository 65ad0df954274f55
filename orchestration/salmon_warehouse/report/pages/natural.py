"""One page per natural-origin series."""

from functools import partial

from salmon_warehouse.report.site import Site, ledger_query
from salmon_warehouse.report.wording import Row, estimate, fish, number, parts, split


def _donor_recoveries(stock: str, row: Row) -> str:
    return ledger_query(
        stock,
        f"(brood_year = {row['brood_year']} or brood_year + age = {row['brood_year'] + row['age']})",
    )


def add_series(site: Site) -> None:
    for series, broods in split(
        site.rows("from natural_recruits order by series, brood_year"), "series"
    ).items():
        page = site.page(
            f"natural {series}", f"Natural origin: {site.name(series)}", "Analyses",
            "Natural-origin fish are the count less the hatchery fish, aged by scales. Their cohorts are reconstructed "
            "with the fishing rates of a tagged indicator stock. Intervals cover the scale and tag samples.",
        )  # fmt: skip
        if known := [row for row in broods if row["recruits"] is not None]:
            value, ends = parts(known[-1], "recruits", is_percent=False)
            meaning = f"adult recruits of brood {known[-1]['brood_year']}" + (
                f" ({ends})" if ends else ""
            )
            site.headline(page, known[-1], page.title, value, meaning)
        with page.figure(
            "Adult-equivalent (AEQ) recruits", "natural_recruits", "Brood year", "Fish"
        ) as figure:
            figure.add("points", broods, "brood_year", "recruits", "recruits")
            figure.add(
                "dashed",
                [row | {"quality": None} for row in broods],
                "brood_year",
                "parent_spawners",
                "parent spawners",
            )
        totals = site.rows("from run_totals where series = ? order by origin, year", series)
        for column, title, label in (
            ("spawners", "Spawners by origin", "Spawners (fish)"),
            ("spawner_reduction_rate", "Exploitation rate by run year", "Exploitation rate (%)"),
        ):
            with page.figure(title, "run_totals", "Run year", label) as figure:
                figure.add("points", totals, "year", column, lambda row: row["origin"])
        cohorts = site.rows(
            "from natural_cohorts where series = ? order by sex, age, brood_year", series
        )
        age = {"Age": lambda row: f"age {row['age']}"}
        for column, title, unit in (
            ("maturation_rate", "Maturation rate", "(%)"),
            ("impact_rate", "Ocean impact rate, from the indicator stock", "(%)"),
            ("ocean_abundance", "Ocean abundance", "(fish)"),
        ):
            with page.figure(
                title,
                "natural_cohorts",
                "Brood year",
                f"{title} {unit}",
                choices=age,
                chosen={"Age": "age 3"},
                query=partial(_donor_recoveries, broods[0]["tagged_stock"]),
            ) as figure:
                figure.add(
                    "points",
                    cohorts,
                    "brood_year",
                    column,
                    lambda row: row["sex"].replace("both", "both sexes"),
                )
        with page.figure(
            "Natural-origin spawners by age", "natural_spawners", "Run year", "Spawners (fish)",
            choices={"Site": site.named("site"), "Sex": lambda row: row["sex"]},
        ) as figure:  # fmt: skip
            rows = site.rows(
                "from natural_spawners where series = ? order by site = 'broodstock', site, sex, age, year",
                series,
            )
            figure.add("points", rows, "year", "spawners", age["Age"])
        page.table(
            "Broods",
            "natural_recruits",
            broods[::-1],
            {
                "Brood": lambda row: row["brood_year"],
                "Parent spawners": lambda row: number(row["parent_spawners"]),
                "Recruits": lambda row: fish(row, "recruits"),
                "Exploitation rate": lambda row: estimate(row, "spawner_reduction_rate"),
            },
        )
        if cautions := site.rows(
            "from natural_cautions where series = ? order by brood_year, share desc", series
        ):
            page.heading("Cautions")
            page.causes(
                cautions,
                lambda row: (
                    f"Brood {row['brood_year']}"
                    if row["brood_year"]
                    else f"{site.name(row['site'])}, {row['year']}"
                ),
            )


PLACE = 15
SECTIONS = (add_series,)
