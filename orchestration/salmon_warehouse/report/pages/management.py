"""The council's page, and one page per managed stock."""

from collections.abc import Iterator

from salmon_warehouse.report.axes import YEAR, Axis
from salmon_warehouse.report.pages.impacts import add_season_caps
from salmon_warehouse.report.site import Link, Page, Site
from salmon_warehouse.report.wording import UNKNOWN, Row, fish, limit, number, percent, split

_RULE = Axis("Potential spawners (fish)")


def _status(row: Row | None) -> str:
    if not row or not row["status"]:
        return UNKNOWN
    return f"{row['status'].replace('_', ' ')} in {row['year']}" + (
        ", with overfishing" if row["is_overfishing"] else ""
    )


def _sentences(coming: Row | None, forecasts: list[Row], statuses: list[Row]) -> str:
    said = [
        (f"The forecast for age {row['age']}" if row["age"] else "The forecast of the index")
        + (
            f" is {fish(row, 'forecast')} fish."
            if row["forecast"] is not None
            else f" could not be made: {row['reason']}."
        )
        for row in forecasts
        if row["is_coming_year"]
    ]
    if coming and coming["allowed_rate"] is None:
        said.append(f"There is no limit for {coming['year']}: {coming['reason']}.")
    elif coming:
        said.append(
            f"With no fishing, {number(coming['potential_spawners'])} spawners are expected in {coming['year']}. "
            f"The control rule allows an exploitation rate of up to {limit(coming['allowed_rate'])}, "
            f"which leaves {number(coming['minimum_spawners'])}."
        )
        if coming["quality"] == "doubtful" and coming["reason"]:
            said.append(f"That limit is doubtful, because {coming['reason']}.")
    for row in [row for row in statuses if row["status"] and not row["is_coming_year"]][-1:]:
        said.append(
            f"The stock was {_status(row)}: "
            f"its three-year geometric mean was {number(row['geometric_mean'])} spawners, "
            f"against a minimum stock size threshold (MSST) of {number(row['msst'])}."
        )
    for row in (
        row
        for row in statuses
        if row["is_coming_year"] and row["status"] == "approaching_overfished"
    ):
        said.append(
            f"With {number(row['spawners'])} spawners in {row['year']}, "
            f"that mean would be only {number(row['geometric_mean'])}."
        )
    return " ".join(said)


def _cap_sentences(checks: list[Row]) -> Iterator[str]:
    for age, rows in split(checks, "age").items():
        rated = [row for row in rows if row["is_over_cap"] is not None]
        last = rated[-1]
        yield (
            f"The ocean harvest rate of age {age} was over its cap of {limit(last['cap'])} in "
            f"{sum(row['is_over_cap'] for row in rated)} of the {len(rated)} years that have a rate. "
            f"In {last['year']}, the last of them, it was {percent(last['ocean_harvest_rate'])}"
            + ("." if last["quality"] == "sound" else ", which is doubtful.")
        )


def _add_caps(page: Page, checks: list[Row]) -> None:
    if checks:
        page.heading("Caps on the ocean harvest rate")
    for age, rows in split(checks, "age").items():
        with page.figure(
            f"Ocean harvest rate of age {age} against its cap",
            table="harvest_cap_checks",
            x=YEAR,
            y=Axis("Ocean harvest rate", unit="fraction"),
        ) as figure:
            figure.add("points", rows, x="year", y="ocean_harvest_rate")
            figure.rule(rows[0]["cap"], "cap")


def add_management(site: Site) -> None:
    limits, forecasts, statuses, indices = (
        split(site.rows(f"from {table} order by is_simulated, stock, year"), "stock")
        for table in ("harvest_limits", "abundance_forecasts", "stock_status", "abundance_indices")
    )
    if not (stocks := list(limits | forecasts | statuses | indices)):
        return
    caps = split(site.rows("from harvest_cap_checks order by stock, age, year"), "stock")
    council = site.page(
        "council",
        title="For the council",
        group="Management",
        text="The abundance forecast, harvest limit and status of each stock."
        + (" Ranges are 95% prediction intervals." if forecasts else ""),
    )
    rows = []
    for stock in stocks:
        coming = next((row for row in limits.get(stock, []) if row["is_coming_year"]), None)
        text = _sentences(coming, forecasts.get(stock, []), statuses.get(stock, []))
        text = " ".join(filter(None, [text, *_cap_sentences(caps.get(stock, []))]))
        page = site.page(
            f"management {stock}", title=site.name(stock), group="Management", text=text
        )
        _add_stock(
            site,
            page,
            stock=stock,
            coming=coming,
            forecasts=forecasts.get(stock, []),
            statuses=statuses.get(stock, []),
        )
        _add_caps(page, caps.get(stock, []))
        past = [row for row in statuses.get(stock, []) if not row["is_coming_year"]]
        marks = (limits | indices | forecasts | statuses)[stock][0]
        rows.append(
            {
                **(coming or {"is_simulated": marks["is_simulated"]}),
                "page": page,
                "text": text,
                "past": past[-1] if past else None,
            }
        )
        if coming and coming["allowed_rate"] is not None and len(stocks) <= 6:
            meaning = f"maximum allowable exploitation rate in {coming['year']}, "
            meaning += f"with {number(coming['potential_spawners'])} potential spawners"
            meaning += f"; {_status(past[-1])}" if past and past[-1]["status"] else ""
            site.headline(
                council,
                coming,
                subject=page.title,
                value=limit(coming["allowed_rate"]),
                meaning=meaning,
            )
    council.table(
        "Limits and status",
        table="harvest_limits and stock_status",
        rows=rows,
        columns={
            "Stock": lambda row: Link(row["page"].title, row["page"].file),
            "Year": lambda row: row.get("year", UNKNOWN),
            "Potential spawners": lambda row: number(row.get("potential_spawners")),
            "Maximum allowable exploitation rate": lambda row: limit(row.get("allowed_rate")),
            "Minimum escapement": lambda row: number(row.get("minimum_spawners")),
            "S_ABC": lambda row: number(row.get("s_abc")),
            "S_OFL": lambda row: number(row.get("s_ofl")),
            "Status": lambda row: _status(row["past"]),
        },
    )
    if any(row.get("s_abc") for row in rows):
        council.text(
            "S_ABC and S_OFL are the escapements at the acceptable biological catch and at the overfishing limit."
        )
    for row in (row for row in rows if row["text"]):
        council.text(
            f"{row['page'].title}{' (simulated)' if row['is_simulated'] else ''}. {row['text']}"
        )
    add_season_caps(site, council)


def _add_stock(
    site: Site,
    page: Page,
    stock: str,
    coming: Row | None,
    forecasts: list[Row],
    statuses: list[Row],
) -> None:
    with page.figure(
        "Control rule",
        table="control_rule_curves",
        x=_RULE,
        y=Axis("Allowable exploitation rate", unit="fraction"),
    ) as figure:
        figure.add(
            "line",
            site.rows("from control_rule_curves where stock = ?", stock),
            x="potential_spawners",
            y="allowed_rate",
            series="rule",
        )
        figure.add(
            "dots",
            [coming] if coming else [],
            x="potential_spawners",
            y="allowed_rate",
            series=lambda row: str(row["year"]),
        )
    with page.figure(
        "Spawners and status", table="stock_status", x=YEAR, y=Axis("Spawners (fish)")
    ) as figure:
        marked = [
            row | {"status": "projected" if row["is_coming_year"] else None, "was": _status(row)}
            for row in statuses
        ]
        figure.add(
            "dots",
            marked,
            x="year",
            y="spawners",
            series="spawners",
            label=lambda row: row["was"].replace(UNKNOWN, ""),
        )
        figure.add("line", marked, x="year", y="geometric_mean", series="three-year geometric mean")
        for column, name in (("s_msy", "escapement goal"), ("msst", "MSST")) if statuses else ():
            figure.rule(statuses[0][column], name)
    skill = site.rows("from abundance_forecast_skill where stock = ?", stock)
    with page.figure(
        "Retrospective forecasts",
        table="abundance_forecasts",
        x=YEAR,
        y=Axis("Abundance (fish)"),
        choices={"Age": lambda row: f"age {row['age']}" if row["age"] else ""},
        intervals="95% prediction intervals",
    ) as figure:
        figure.add(
            "dots",
            [row | {"is_projected": row["is_coming_year"]} for row in forecasts],
            x="year",
            y="forecast",
            series="forecast",
        )
        figure.add("points", forecasts, x="year", y="observed", series="observed")
    indices = site.rows("from abundance_indices where stock = ? order by year", stock)
    with page.figure(
        "Abundance index", table="abundance_indices", x=YEAR, y=Axis("Fish")
    ) as figure:
        for part in ("spawners", "river_harvest", "ocean_harvest", "other_deaths"):
            figure.add(
                "columns",
                indices,
                x="year",
                y=part,
                series=part.replace("_", " ").replace("deaths", "mortality").capitalize(),
            )
        figure.add("line", indices, x="year", y="abundance_index", series="index")
    with page.figure(
        "Exploitation rate",
        table="abundance_indices",
        x=YEAR,
        y=Axis("Exploitation rate", unit="fraction"),
    ) as figure:
        figure.add("points", indices, x="year", y="exploitation_rate")
        figure.rule(coming["f_msy"] if coming else None, "overfishing limit")
    page.table(
        "Performance of past forecasts",
        table="abundance_forecast_skill",
        rows=skill,
        columns={
            "Of": lambda row: f"age {row['age']}" if row["age"] else "the index",
            "Years": lambda row: row["years"],
            "Bias": lambda row: percent(row["bias"]),
            "Skill over the best naive forecast": lambda row: percent(row["skill"]),
            "Coverage of 95% intervals": lambda row: percent(row["coverage"]),
        },
    )
    _add_goals(site, page, stock)


def _add_goals(site: Site, page: Page, stock: str) -> None:
    rows = site.rows("from goal_tradeoffs where stock = ? order by goal, year", stock)
    if not rows:
        return
    page.heading("Candidate goals")
    is_exact = any(
        row["chance_under_goal"] is not None and not row["has_outcome_error"] for row in rows
    )
    page.text(
        "This replays past abundances under each goal. "
        "It has no feedback: more or fewer spawners do not change later broods. "
        + ("The probabilities assume that planned rates are met exactly." if is_exact else "")
    )
    has_past = not all(row["is_coming_year"] for row in rows)
    marked = [row | {"is_projected": row["is_coming_year"]} for row in rows if has_past]
    for column, title, axis in (
        ("harvest", "Allowable harvest", Axis("Harvest (fish)")),
        (
            "chance_under_goal",
            "Probability of escapement below the goal",
            Axis("Probability", unit="fraction"),
        ),
        (
            "chance_under_msst",
            "Probability of escapement below MSST",
            Axis("Probability", unit="fraction"),
        ),
    ):
        with page.figure(title, table="goal_tradeoffs", x=YEAR, y=axis) as figure:
            figure.add(
                "points",
                marked,
                x="year",
                y=column,
                series=lambda row: f"goal of {number(row['goal'])}",
            )
    page.table(
        "The coming year under each goal",
        table="goal_tradeoffs",
        rows=[row for row in rows if row["is_coming_year"]],
        columns={
            "Goal": lambda row: number(row["goal"]),
            "Allowable rate": lambda row: limit(row["planned_rate"]),
            "Harvest": lambda row: number(row["harvest"]),
            "Probability below the goal": lambda row: percent(row["chance_under_goal"]),
            "Probability below MSST": lambda row: percent(row["chance_under_msst"]),
            "Note": lambda row: row["reason"] or "",
        },
    )


PLACE = 5
SECTIONS = (add_management,)
