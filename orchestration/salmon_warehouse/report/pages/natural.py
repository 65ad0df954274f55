"""One page per natural-origin series."""

from functools import partial

from salmon_warehouse.report.axes import BROOD_YEAR, RUN_YEAR, Axis
from salmon_warehouse.report.site import Page, Site, ledger_query
from salmon_warehouse.report.wording import Row, estimate, fish, number, parts, split


def _donor_recoveries(stock: str, row: Row) -> str:
    return ledger_query(
        stock,
        f"(brood_year = {row['brood_year']} or brood_year + age = {row['brood_year'] + row['age']})",
    )


def _add_all_origins(site: Site, page: Page, series: str) -> None:
    totals = site.rows(
        "from age_totals where series = ? and quality != 'unusable' order by age, year", series
    )
    for column, title, axis in (
        ("ocean_abundance", "Ocean abundance of all origins", Axis("Ocean abundance (fish)")),
        ("ocean_harvest_rate", "Ocean harvest rate", Axis("Ocean harvest rate", unit="fraction")),
    ):
        with page.figure(
            title,
            table="age_totals",
            x=RUN_YEAR,
            y=axis,
            choices={"Age": lambda row: f"age {row['age']}"},
            chosen={"Age": "age 3"},
        ) as figure:
            figure.add("points", totals, x="year", y=column)


def add_series(site: Site) -> None:
    for series, broods in split(
        site.rows("from natural_recruits order by series, brood_year"), "series"
    ).items():
        page = site.page(
            f"natural {series}",
            title=f"Natural origin: {site.name(series)}",
            group="Analyses",
            text="Natural-origin fish are the count or the run at age, less the hatchery fish. Their cohorts are "
            "reconstructed with the fishing rates of a tagged indicator stock. "
            "Intervals cover the tag samples and any scales.",
        )
        if known := [row for row in broods if row["recruits"] is not None]:
            value, limits = parts(known[-1], "recruits", is_percent=False)
            meaning = f"adult recruits of brood {known[-1]['brood_year']}" + (
                f" ({limits})" if limits else ""
            )
            site.headline(page, known[-1], subject=page.title, value=value, meaning=meaning)
        with page.figure(
            "Adult-equivalent (AEQ) recruits",
            table="natural_recruits",
            x=BROOD_YEAR,
            y=Axis("Fish"),
        ) as figure:
            figure.add("points", broods, x="brood_year", y="recruits", series="recruits")
            figure.add(
                "dashed",
                [row | {"quality": None} for row in broods],
                x="brood_year",
                y="parent_spawners",
                series="parent spawners",
            )
        totals = site.rows("from run_totals where series = ? order by origin, year", series)
        for column, title, axis in (
            ("spawners", "Spawners by origin", Axis("Spawners (fish)")),
            (
                "spawner_reduction_rate",
                "Exploitation rate by run year",
                Axis("Exploitation rate", unit="fraction"),
            ),
        ):
            with page.figure(title, table="run_totals", x=RUN_YEAR, y=axis) as figure:
                figure.add("points", totals, x="year", y=column, series=lambda row: row["origin"])
        cohorts = site.rows(
            "from natural_cohorts where series = ? order by sex, age, brood_year", series
        )
        age = {"Age": lambda row: f"age {row['age']}"}
        for column, title, axis in (
            ("maturation_rate", "Maturation rate", Axis("Maturation rate", unit="fraction")),
            (
                "impact_rate",
                "Ocean impact rate, from the indicator stock",
                Axis("Ocean impact rate, from the indicator stock", unit="fraction"),
            ),
            ("ocean_abundance", "Ocean abundance", Axis("Ocean abundance (fish)")),
        ):
            with page.figure(
                title,
                table="natural_cohorts",
                x=BROOD_YEAR,
                y=axis,
                choices=age,
                chosen={"Age": "age 3"},
                query=partial(_donor_recoveries, broods[0]["tagged_stock"]),
            ) as figure:
                figure.add(
                    "points",
                    cohorts,
                    x="brood_year",
                    y=column,
                    series=lambda row: row["sex"].replace("both", "both sexes"),
                )
        with page.figure(
            "Natural-origin spawners by age",
            table="natural_spawners",
            x=RUN_YEAR,
            y=Axis("Spawners (fish)"),
            choices={"Site": site.named("site"), "Sex": lambda row: row["sex"]},
        ) as figure:
            rows = site.rows(
                "from natural_spawners where series = ? order by site = 'broodstock', site, sex, age, year",
                series,
            )
            figure.add("points", rows, x="year", y="spawners", series=age["Age"])
        _add_all_origins(site, page, series)
        page.table(
            "Broods",
            table="natural_recruits",
            rows=broods[::-1],
            columns={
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
