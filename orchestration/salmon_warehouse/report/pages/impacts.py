"""The season forecast and the conservation objective."""

from functools import partial

from salmon_warehouse.report.pages.hindcast import add_hindcast
from salmon_warehouse.report.site import Page, Site, ledger_query
from salmon_warehouse.report.wording import Row, estimate, limit, parts, percent, split

_CONTACT_MODELS = {
    "proportional": "proportional to effort",
    "pooled_areas": "proportional, with areas pooled",
    "power": "a power of effort",
}
_CAPS = {
    "forecast": "the forecast",
    "rule": "the control rule",
    "A": "alternative A",
    "B": "alternative B",
}


def add_season_caps(site: Site, page: Page) -> None:
    """Each proposed season against every cap."""
    caps = site.rows(
        "from season_caps order by objective in ('A', 'B'), objective, cap desc, wanted_probability, condition"
    )
    seasons = sorted(split(caps, "season").items(), key=lambda item: item[1][0]["expected_rate"])

    def verdict(rows: list[Row], cap: Row) -> str:
        row = rows[cap["place"]]
        return f"{'met' if row['is_met'] else 'NOT met'} ({percent(row['probability_under_cap'])})"

    def source(row: Row) -> str:
        condition = site.name(row["condition"]) if row["objective"] == "rule" else row["condition"]
        name = _CAPS[row["objective"]].removeprefix("the ")
        return name[0].upper() + name[1:] + (f": {condition}" if condition else "")

    page.table(
        "Each proposed season against every cap, with the chance of staying under it",
        "season_caps",
        [row | {"place": place} for place, row in enumerate(seasons[0][1])] if seasons else [],
        {
            "Cap of": source,
            "Cap": lambda row: limit(row["cap"]),
            "Chance asked for": lambda row: percent(row["wanted_probability"]),
            **{
                f"{site.name(name)}, expected at {percent(rows[0]['expected_rate'])}": partial(
                    verdict, rows
                )
                for name, rows in seasons
            },
        },
    )


def add_forecast(site: Site) -> None:
    seasons, errors = (
        site.rows("from season_forecasts order by impact_rate, season"),
        site.rows("from forecast_errors order by year"),
    )
    if not errors:
        return
    page = site.page(
        "seasons", "Season forecast", "Management",
        "The impact rate of each proposed season, with the 68% interval of what it may turn out to be. "
        "To show how far to trust it, each past year is also forecast from the other years alone.",
    )  # fmt: skip
    title = "Proposed seasons against the cap"
    with page.figure(
        title, "season_forecasts", "Season", "Forecast impact rate (%)", files={title: {}}
    ) as figure:
        figure.add("ranges", seasons, site.named("season"), "impact_rate")
        figure.rule(seasons[0]["cap"] if seasons else None, "cap")
    judged = [row["is_within_interval"] for row in errors if row["is_within_interval"] is not None]
    title, note = (
        "Each year forecast from the others",
        f"The interval held in {sum(judged)} of {len(judged)} years with fishing.",
    )
    with page.figure(
        title,
        "forecast_errors",
        "Year",
        "Impact rate (%)",
        note,
        files={title: {}},
        query=lambda row: ledger_query(row["stock"], f"brood_year = {row['brood_year']}"),
    ) as figure:
        figure.add("dots", errors, "year", "forecast_rate", "forecast")
        figure.add("dots", errors, "year", "realised_rate", "realised")
    page.table(
        "Proposed seasons",
        "season_forecasts",
        seasons,
        {
            "Season": site.named("season"),
            "Impact rate": lambda row: estimate(row, "impact_rate"),
            "Outside its areas": lambda row: percent(row["outside_impact_rate"]),
            "Chance under the cap": lambda row: percent(row["probability_under_cap"]),
        },
    )
    add_season_caps(site, page)
    page.table(
        "Past errors of each contact model",
        "forecast_skill",
        site.rows("from forecast_skill"),
        {
            "Contact rate": lambda row: (
                _CONTACT_MODELS[row["contact_model"]] + (" (used)" if row["is_used"] else "")
            ),
            "Typical error": lambda row: percent(row["rmse"]),
            "Error of the plain mean": lambda row: percent(row["baseline_rmse"]),
        },
    )
    for row in seasons[:3]:
        (value, ends), chance = parts(row, "impact_rate"), row["probability_under_cap"]
        meaning = "forecast impact rate" + (f" ({ends})" if ends else "")
        meaning += "" if chance is None else f"; {percent(chance)} chance of staying under the cap"
        site.headline(page, row, f"Season: {site.name(row['season'])}", value, meaning)


def add_objective(site: Site) -> None:
    targets = site.rows("from preseason_targets order by alternative, target desc")
    checks = site.rows("from postseason_checks order by objective, season_year")
    replacement = site.rows("from replacement_rates order by series, year")
    if not (targets or checks or replacement):
        return
    page = site.page(
        "objective", "Conservation objective", "Management",
        "Preseason targets leave room for forecast error under the cap. After the season, the "
        "reconstructed rate is held against the cap of the year in which it was fished.",
    )  # fmt: skip
    for objective, rows in split(checks, "objective").items():
        title = f"Realised impact rate against the cap of {_CAPS[objective]}"
        with page.figure(
            title, "postseason_checks", "Year", "Impact rate (%)", files={title: {}},
            query=lambda row: ledger_query(row["stock"], f"brood_year = {row['brood_year']}", f"age >= {row['age']}"),
        ) as figure:  # fmt: skip
            figure.add(
                "dots",
                rows,
                "season_year",
                "impact_rate",
                lambda row: f"{site.name(row['stock'])}, age {row['age']}",
            )
            figure.add(
                "dashed", [row | {"quality": None} for row in rows], "season_year", "cap", "cap"
            )
    for series, rows in split(replacement, "series").items():
        with page.figure(
            f"Replacement rate: {site.name(series)}", "replacement_rates", "Year", "Spawners per parent spawner",
            files={f"Replacement rate: {series}": {}},
        ) as figure:  # fmt: skip
            figure.add("points", rows, "year", "replacement_rate")
            figure.rule(1, "just replacing itself")
    page.table(
        "Preseason targets",
        "preseason_targets",
        targets,
        {
            "Alternative": lambda row: row["alternative"],
            "Spawner status": lambda row: row["spawner_status"],
            "Marine survival": lambda row: row["marine_survival"],
            "Cap": lambda row: limit(row["cap"]),
            "Chance asked for": lambda row: percent(row["probability"]),
            "Target": lambda row: percent(row["target"]),
        },
    )


PLACE = 20
SECTIONS = (add_forecast, add_objective, add_hindcast)
