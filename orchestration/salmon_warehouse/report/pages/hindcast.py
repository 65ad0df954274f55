"""The hindcast, and the contact rates behind it."""

from typing import Any

from salmon_warehouse.report.axes import YEAR, Axis
from salmon_warehouse.report.site import Page, Site, ledger_query
from salmon_warehouse.report.wording import Row, parts, percent, split

_SECTORS = ("commercial", "recreational")
_CHOSEN = "where analysis = 'hindcast' and scenario = 'baseline' and sector = ?"


def add_hindcast(site: Site) -> None:
    rates = site.rows("from hindcast_rates order by scenario != 'baseline', scenario, year")
    if not rates:
        return
    baseline = split(rates, "scenario")["baseline"]
    stock = rates[0]["stock"]
    age = rates[0]["age"]
    direct = [
        {**row, "quality": row["direct_quality"], "status": row["direct_status"]} for row in rates
    ]
    page = site.page(
        "hindcast",
        title="Hindcast",
        group="Analyses",
        text=f"The impact rate of {site.name(stock)} at age {age} that each year's effort implies, if contact rates "
        "per unit effort were then as in the years with tags.",
    )
    highest = max(baseline, key=lambda row: row["impact_rate"])
    last = baseline[-1]
    meaning = f"age-{age} impact rate in {last['year']}, "
    meaning += f"against a peak of {percent(highest['impact_rate'])} in {highest['year']}"
    site.headline(
        page,
        last,
        subject=f"Hindcast: {site.name(stock)}",
        value=parts(last, "impact_rate")[0],
        meaning=meaning,
    )

    shared: dict[str, Any] = {
        "choices": {"Scenario": site.named("scenario")},
        "intervals": "68% intervals",
        "query": lambda row: ledger_query(stock, f"age >= {age}"),
    }
    files = {f"Hindcast impact rate: {stock}, age {age}": dict[str, str]()}
    with page.figure(
        "Hindcast impact rate",
        table="hindcast_rates",
        x=YEAR,
        y=Axis("Impact rate", unit="fraction"),
        files=files,
        **shared,
    ) as figure:
        figure.add("line", rates, x="year", y="impact_rate", series="hindcast median")
        figure.add("dots", direct, x="year", y="direct_impact_rate", series="from tags")
    title = "Hindcast impact rate by sector"
    with page.figure(
        title,
        table="hindcast_rates",
        x=YEAR,
        y=Axis("Impact rate", unit="fraction"),
        note="Points are from tags.",
        files={title: {}},
        **shared,
    ) as figure:
        for sector in _SECTORS:
            figure.add("line", rates, x="year", y=f"{sector}_impact_rate", series=sector)
            figure.add("dots", direct, x="year", y=f"direct_{sector}_impact_rate", series=sector)
    title = "Recreational share of impacts"
    with page.figure(
        title,
        table="hindcast_rates",
        x=YEAR,
        y=Axis("Recreational share", unit="fraction"),
        files={title: {}},
        **shared,
    ) as figure:
        figure.add("line", rates, x="year", y="recreational_share")
    title = "Hindcast impact rate by scenario"
    with page.figure(
        title,
        table="hindcast_rates",
        x=YEAR,
        y=Axis("Median impact rate", unit="fraction"),
        files={title: {}},
    ) as figure:
        figure.add(
            "line",
            rates * (len(rates) > len(baseline)),
            x="year",
            y="impact_rate",
            series=site.named("scenario"),
            with_limits=False,
        )
    for found in site.rows(
        "from hindcast_correlations where scenario = 'baseline' and correlation is not null"
    ):
        pairs = site.rows(
            "select rates.*, value from hindcast_rates as rates join outside_values using (year) "
            "where series = ? and scenario = 'baseline' order by year",
            found["series"],
        )
        name = site.name(found["series"])
        note = f"Points are years. The correlation is {found['correlation']:.2f}."
        with page.figure(
            f"Against the series {name}",
            table="hindcast_rates and outside_values",
            x=Axis(name),
            y=Axis("Median impact rate", unit="fraction"),
            note=note,
        ) as figure:
            figure.add(
                "dots",
                pairs,
                x="value",
                y="impact_rate",
                with_limits=False,
                label=lambda row: str(row["year"]),
            )
    with page.figure(
        "Without each contact year",
        table="contact_year_influence",
        x=Axis("Excluded contact year", unit="year"),
        y=Axis("Mean impact rate", unit="fraction"),
    ) as figure:
        years = site.rows("from contact_year_influence order by contact_year")
        figure.add("dots", years, x="contact_year", y="mean_rate_without", series="median")
        figure.add("dots", years, x="contact_year", y="mean_upper_without", series="upper limit")
    for sector in _SECTORS:
        _add_sector(site, page, sector=sector, rates=baseline)


def _add_sector(site: Site, page: Page, sector: str, rates: list[Row]) -> None:
    areas = {row["area"]: row["area_name"] for row in site.rows("from dim_areas")}
    effort = site.rows(
        f"""
        select area, year, unit, is_simulated, coalesce(sum(effort), 0) as effort from ocean_effort
        where sector = ? and year between ? and ? and area in (select area from contact_rate_sources {_CHOSEN})
        group by area, year, unit, is_simulated, source_file
        qualify source_file = min(source_file) over (partition by area, year) order by area, year
        """,
        *(sector, rates[0]["year"], rates[-1]["year"], sector),
    )
    if not effort:
        return
    unit = effort[0]["unit"] or "units of effort"
    named = sector.capitalize()
    page.heading(f"{named} fishery")
    with page.figure(
        f"{named} effort",
        table="ocean_effort",
        x=YEAR,
        y=Axis(f"Effort ({unit})"),
        files={f"{named} effort": {}},
    ) as figure:
        figure.add("points", effort, x="year", y="effort", series=lambda row: areas[row["area"]])

    observed = site.rows(
        f"select *, 1000 * contact_rate_per_effort as rate from contact_rates {_CHOSEN} order by area, year",
        sector,
    )
    usual = site.rows(
        f"select *, 1000 * median_rate as median, 1000 * mean_rate as mean from contact_rate_sources {_CHOSEN} "
        "order by area, month",
        sector,
    )
    area = {"Area": lambda row: areas[row["area"]]}
    with page.figure(
        f"{named} contact rate per unit effort",
        table="contact_rates",
        x=Axis("Month", unit="month"),
        y=Axis(f"Contact rate per 1,000 {unit}", unit="fraction"),
        note="Borrowed and calibrated months have a mean and a median, and no years.",
        choices=area,
        files={f"{named} contact rate a unit of effort": {}},
    ) as figure:
        figure.add(
            "dots",
            observed,
            x="month",
            y="rate",
            series="single years",
            label=lambda row: f"In {row['year']}",
        )
        for column in ("mean", "median"):
            figure.add(
                "dots",
                usual,
                x="month",
                y=column,
                series=column,
                label=lambda row: f"Its rate is {row['method']}",
            )
    with page.figure(
        f"{named} contact rate against effort",
        table="contact_rates",
        x=Axis(f"Effort ({unit})"),
        y=Axis("Contact rate", unit="fraction"),
        note="Each point is one month of one year.",
        query=lambda row: ledger_query(
            rates[0]["stock"],
            *(f"{key} = {row[key]!r}" for key in ("brood_year", "year", "month", "area")),
        ),
    ) as figure:
        figure.add(
            "dots",
            observed,
            x="effort",
            y="contact_rate",
            series=area["Area"],
            label=lambda row: f"{row['year']}-{row['month']:02}",
        )
