"""Carcass surveys and scale ages."""

from salmon_warehouse.report.axes import BROOD_YEAR, RUN_YEAR, Axis
from salmon_warehouse.report.pages.carcasses import add_carcass_records
from salmon_warehouse.report.site import Site
from salmon_warehouse.report.wording import fish, number, parts, percent, split

_METHODS = {"cjs": "Cormack-Jolly-Seber", "jolly_seber": "Jolly-Seber", "schaefer": "Schaefer"}
_ADJUSTMENTS = {
    "pooled": "pooled matrix",
    "raw": "as read",
    "annual": "annual matrix",
    "no_error": "no reading error",
}


def add_surveys(site: Site) -> None:
    estimates = site.rows("from carcass_escapement order by survey, method")
    origin = site.rows("from hatchery_origin_escapement order by run_year desc")
    if not (estimates or origin):
        return
    page = site.page(
        "carcass-surveys",
        title="Carcass surveys",
        group="Analyses",
        text=(
            "Escapement by mark-recapture. Schaefer's method makes no allowance "
            "for carcasses that are lost, and tends to overestimate."
            if estimates
            else ""
        ),
    )
    surveys = list(split(estimates, "survey").items())
    for survey, rows in surveys:
        with page.figure(
            f"Escapement: {site.name(survey)}",
            table="carcass_escapement",
            x=Axis("Method"),
            y=Axis("Escapement (fish)"),
            files={f"Escapement: {survey}": {}},
        ) as figure:
            figure.add("ranges", rows, x=lambda row: _METHODS[row["method"]], y="escapement")
        if rows[0]["escapement"] and (survey, rows) in surveys[-3:]:
            value, limits = parts(rows[0], "escapement", is_percent=False)
            meaning = "fish, by Cormack-Jolly-Seber" + (f" ({limits})" if limits else "")
            site.headline(
                page,
                rows[0],
                subject=f"Carcass survey: {site.name(survey)}",
                value=value,
                meaning=meaning,
            )
    for row in origin[:1]:
        meaning = f"fish of hatchery origin, {row['hatchery_origin_share']:.1%} of the run"
        site.headline(
            page,
            row,
            subject=f"Carcass survey of {row['run_year']}",
            value=number(row["hatchery_origin_fish"]),
            meaning=meaning,
        )
        codes = site.rows(
            "from hatchery_origin_by_tag where run_year = ? order by hatchery_origin_fish desc, tag_code",
            row["run_year"],
        )
        title = f"Hatchery-origin fish in {row['run_year']}: {len(codes[:12])} largest of {len(codes)} tag codes"
        with page.figure(
            title,
            table="hatchery_origin_by_tag",
            x=Axis("Tag code"),
            y=Axis("Escapement (fish)"),
            files={title: {}},
        ) as figure:
            figure.add(
                "bars",
                codes[:12],
                x=lambda code: code["tag_code"] + (" (stray)" if code["is_stray"] else ""),
                y="hatchery_origin_fish",
            )
    page.table(
        "Escapement",
        table="carcass_escapement",
        rows=estimates,
        columns={
            "Survey": site.named("survey"),
            "Method": lambda row: _METHODS[row["method"]],
            "Fish": lambda row: row["reason"] or fish(row, "escapement"),
            "Recaptures": lambda row: number(row["recaptures"]),
        },
    )
    page.table(
        "Cormack-Jolly-Seber with covariates, best first",
        table="carcass_models",
        rows=site.rows("from carcass_models order by survey, aicc"),
        columns={
            "Survey": site.named("survey"),
            "Capture": lambda row: row["capture"],
            "Survival": lambda row: row["survival"],
            "Fish": lambda row: row["reason"] or fish(row, "escapement"),
            "AICc weight": lambda row: percent(row["aicc_weight"]),
        },
    )
    page.table(
        "Hatchery-origin fish",
        table="hatchery_origin_escapement",
        rows=origin,
        columns={
            "Run year": lambda row: row["run_year"],
            "Run size": lambda row: number(row["run_size"]),
            "Of hatchery origin": lambda row: number(row["hatchery_origin_fish"]),
            "Their share": lambda row: percent(row["hatchery_origin_share"]),
            "Carcasses": lambda row: number(row["carcasses"]),
            "Share of the run observed": lambda row: percent(row["observed_share"]),
        },
    )


def add_conditions(site: Site) -> None:
    if not (rows := site.rows("from survey_conditions order by series, condition, value")):
        return
    page = site.page(
        "survey-conditions",
        title="Survey conditions",
        group="Analyses",
        text="The share of the run that a carcass survey observed, against the conditions of each year.",
    )
    regressions = [
        years
        for of_series in split(rows, "series").values()
        for years in split(of_series, "condition").values()
    ]
    for years in regressions:
        fit = years[0]
        name = site.name(years[0]["condition"])
        note = "There are too few years for a regression."
        if fit["r_squared"] is not None:
            slope, limits = parts(fit, "slope")
            note = f"The share changes by {slope} per unit (95% CI {limits or 'not available'}), "
            note += f"with an R² of {fit['r_squared']:.2f}."
        with page.figure(
            f"{name}: {site.name(fit['series'])}",
            table="survey_conditions",
            x=Axis(name),
            y=Axis("Share of the run observed", unit="fraction"),
            note=note,
        ) as figure:
            figure.add(
                "dots", years, x="value", y="observed_share", label=lambda row: str(row["run_year"])
            )
            figure.add("line", years, x="value", y="fitted_share", series="Linear regression")


def add_scales(site: Site) -> None:
    shares = site.rows("from scale_compositions order by series, method != 'pooled', age, run_year")
    if not shares:
        return
    page = site.page(
        "scale-ages",
        title="Scale ages",
        group="Analyses",
        text="Ages read from scales, adjusted for reading error by scales of known age. Maturation is based on "
        "the impact rate of an indicator stock. Intervals cover the scale samples alone.",
    )
    for series, rows in split(shares, "series").items():
        is_adjusted = any(row["share"] is not None for row in split(rows, "method")["pooled"])
        first = _ADJUSTMENTS["pooled" if is_adjusted else "raw"]
        name = site.name(series)
        with page.figure(
            f"Age composition: {name}",
            table="scale_compositions",
            x=RUN_YEAR,
            y=Axis("Share of the run", unit="fraction"),
            choices={"Adjustment": lambda row: _ADJUSTMENTS[row["method"]]},
            chosen={"Adjustment": first},
            files={f"Age composition, {first}: {series}": {"Adjustment": first}},
        ) as figure:
            figure.add(
                "points", rows, x="run_year", y="share", series=lambda row: f"age {row['age']}"
            )
        for title, table, column, axis, files in (
            (
                "Age-3 maturation from scales",
                "scale_maturation",
                "maturation_rate",
                Axis("Maturation rate", unit="fraction"),
                True,
            ),
            (
                "Simulated error of that rate",
                "scale_error_effects",
                "rmse",
                Axis("Root mean square error", unit="fraction"),
                False,
            ),
        ):
            rates = site.rows(
                f"from {table} where series = ? order by method != 'pooled', method desc, brood_year",
                series,
            )
            with page.figure(
                f"{title}: {name}",
                table=table,
                x=BROOD_YEAR,
                y=axis,
                files={f"{title}: {series}": {}} if files else {},
            ) as figure:
                figure.add(
                    "dots",
                    rates,
                    x="brood_year",
                    y=column,
                    series=lambda row: _ADJUSTMENTS[row["method"]],
                )


PLACE = 40
SECTIONS = (add_surveys, add_carcass_records, add_conditions, add_scales)
