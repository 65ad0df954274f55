"""What the records of single carcasses show."""

from salmon_warehouse.report.axes import Axis
from salmon_warehouse.report.site import Page, Site
from salmon_warehouse.report.wording import Row, number, percent, split


def add_carcass_records(site: Site) -> None:
    summary = site.rows("from carcass_summary order by series, run_year desc, origin")
    if not summary:
        return
    page = site.page(
        "carcass-records",
        title="Carcass records",
        group="Analyses",
        text="Fresh carcasses, excluding strays, unless a table says otherwise.",
    )
    for series, rows in split(summary, "series").items():
        _add_figures(site, page, series=series, latest=rows[0]["run_year"])
    columns = {
        "Origin": lambda row: row["origin"],
        "Females per male": lambda row: number(row["females_per_male"]),
        "Pre-spawn mortality": lambda row: percent(row["prespawn_mortality_rate"]),
    }
    series_name = {"Series": site.named("series")}
    page.table(
        "Each year",
        table="carcass_summary",
        rows=summary,
        columns={
            **series_name,
            "Year": lambda row: row["run_year"],
            **columns,
            "Carcasses": lambda row: number(row["carcasses"]),
        },
    )
    page.table(
        "All years",
        table="carcass_means",
        rows=site.rows("from carcass_means"),
        columns={
            **series_name,
            "Years": lambda row: f"{row['first_year']} to {row['last_year']}",
            **columns,
            "Carcasses per year": lambda row: number(row["carcasses_per_year"]),
            "Age 2": lambda row: percent(row["age_2_share"]),
        },
    )
    page.table(
        "Length that separates age 2 from older fish",
        table="carcass_age_cutoffs",
        rows=site.rows("from carcass_age_cutoffs order by series, run_year desc, sex"),
        columns={
            **series_name,
            "Year": lambda row: row["run_year"],
            "Sex": lambda row: row["sex"],
            "Suggested (mm)": lambda row: number(
                row["suggested_cutoff"] and round(row["suggested_cutoff"], -1)
            ),
            "Used (mm)": lambda row: number(row["stated_cutoff"]),
        },
    )
    page.table(
        "Tagged carcasses by brood, fresh or not",
        table="carcass_returns and carcass_return_rates",
        rows=site.rows(
            """
            select series, brood_year, returns.is_simulated, return_rate, is_final,
                string_agg(returns.tags || ' of age ' || age, ', ' order by age) as by_age
            from carcass_returns as returns left join carcass_return_rates using (series, brood_year)
            group by all order by series, brood_year desc
            """
        ),
        columns={
            **series_name,
            "Brood": lambda row: row["brood_year"],
            "Tags": lambda row: row["by_age"],
            "Return rate": lambda row: (
                percent(row["return_rate"])
                + (" (some ages not surveyed)" if row["is_final"] is False else "")
            ),
        },
    )


def _add_figures(site: Site, page: Page, series: str, latest: int) -> None:
    def year(row: Row) -> str:
        return str(row.get("run_year", ""))

    for table, across, title, axis in (
        ("carcass_timing", "dayofyear(recovery_date)", "Timing", Axis("Days from 1 January")),
        ("carcass_river_miles", "river_mile", "Place", Axis("River mile")),
    ):
        rows = site.rows(
            f"select *, {across} as x from {table} where series = ? order by run_year desc, origin, x",
            series,
        )
        with page.figure(
            f"{title} of female carcasses: {site.name(series)}",
            table=table,
            x=axis,
            y=Axis("Cumulative share", unit="fraction"),
            choices={"Year": year},
            files={f"{title} of female carcasses in {latest}: {series}": {"Year": str(latest)}},
        ) as figure:
            figure.add(
                "line",
                rows,
                x="x",
                y="cumulative_share",
                series=lambda row: f"{row['origin']} origin",
            )

    # Classes with no fish are filled in, so that the lines come down to 0 there.
    lengths = site.rows(
        """
        with given as (from carcass_lengths where series = ?),
        classes as (select unnest(range(min(length_from), max(length_from) + 1, 20)) as length_from from given)
        select run_year, origin, sex, is_simulated, length_from + 10 as length, coalesce(share, 0) as share
        from (select distinct run_year, origin, sex, is_simulated from given) cross join classes
        left join given using (run_year, origin, sex, is_simulated, length_from)
        order by run_year desc, origin desc, sex desc, length
        """,
        series,
    )
    means = [
        {key: rows[0][key] for key in ("origin", "sex", "length")}
        | {"share": sum(row["share"] for row in rows) / len(rows)}
        for rows in split(
            [row | {"key": (row["origin"], row["sex"], row["length"])} for row in lengths], "key"
        ).values()
    ]
    cutoffs = site.rows(
        "from carcass_age_cutoffs where series = ? and suggested_cutoff is not null", series
    )
    with page.figure(
        f"Length frequencies: {site.name(series)}",
        table="carcass_lengths",
        x=Axis("Fork length (mm)"),
        y=Axis("Share of carcasses", unit="fraction"),
        choices={
            "Year": year,
            "Origin": lambda row: row.get("origin", ""),
            "Sex": lambda row: row["sex"],
        },
    ) as figure:
        figure.add("line", lengths, x="length", y="share", series="this year")
        figure.add("dashed", means, x="length", y="share", series="mean of all years")
        upright = [row | {"height": height} for row in cutoffs for height in (0, 0.15)]
        figure.add(
            "dashed", upright, x="suggested_cutoff", y="height", series="suggested cutoff for age 2"
        )
