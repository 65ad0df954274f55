"""One page for all hatcheries, which loads the evaluation of the one that is opened."""

from collections import defaultdict
from collections.abc import Callable

from salmon_warehouse.common.errors import ranges
from salmon_warehouse.report.axes import BROOD_YEAR, RUN_YEAR, Axis
from salmon_warehouse.report.hatchery_evaluation import Evaluation, evaluations
from salmon_warehouse.report.hatchery_summary import summary
from salmon_warehouse.report.site import Link, Page, Site
from salmon_warehouse.report.wording import (
    UNKNOWN,
    Row,
    estimate,
    number,
    percent,
    roughly,
    split,
)

_RELEASED = {
    "tagged": "Tagged",
    "beside_tags": "Untagged, in tagged releases",
    "represented": "Untagged releases, represented",
    "unrepresented": "Untagged releases, not represented",
}
_RATES = {
    "clipped_rate": "Clipped",
    "flag_rate": "Unclipped, from the flags",
    "return_rate": "Unclipped, from the return",
}
_FISH = Axis("Fish")


def add_hatcheries(site: Site) -> None:
    found = evaluations(site)
    if not found:
        return
    page = site.page(
        "hatcheries",
        title="Hatcheries",
        group="Programs",
        text="Choose a hatchery to see its evaluation: releases, survival, contribution to fisheries, straying, "
        "hatchery share, double-index tags and tagging needs.",
    )
    programs = site.page_of("programs")
    for one in found:
        detail = page.detail(one.code, one.name)
        detail.heading(one.species_name[0].upper() + one.species_name[1:])
        detail.text(summary(one))
        _add_releases(detail, one)
        _add_survival(detail, one)
        _add_contribution(detail, one)
        _add_shares(detail, one)
        _add_pairs(detail, one)
        _add_fisheries(detail, one)
        _add_pair_means(detail, one)
        _add_needs(detail, one)
        _add_programs(detail, one, link_to=programs.link_to)
        _add_reasons(detail, "contribution", one.catch_years, year="run_year")
        _add_reasons(detail, "hatchery share", one.shares, year="run_year")
        _add_reasons(detail, "double-index result", one.paired_broods, year="brood_year")
    page.table(
        "All hatcheries",
        table="programs",
        rows=[
            {"evaluation": one, "is_simulated": one.programs[0]["is_simulated"]} for one in found
        ],
        columns={
            "Hatchery": lambda row: Link(
                row["evaluation"].name, page.link_to(row["evaluation"].code)
            ),
            "Species": lambda row: row["evaluation"].species_name,
            "Programs": lambda row: len(row["evaluation"].programs),
            "Last brood": lambda row: row["evaluation"].last_brood,
            "Tags recovered": lambda row: number(row["evaluation"].tags),
        },
    )


def _add_releases(page: Page, one: Evaluation) -> None:
    with page.figure(
        "Fish released",
        table="release_groups and untagged_releases",
        x=BROOD_YEAR,
        y=_FISH,
        note="An untagged release is represented where tag codes of similar fish were released nearby.",
    ) as figure:
        for column, name in _RELEASED.items():
            rows = [row for row in one.releases if row[column]]
            figure.add("columns", rows, x="brood_year", y=column, series=name)


def _add_survival(page: Page, one: Evaluation) -> None:
    broods = [row for row in one.broods if row["program"] in one.main_programs]
    note = "The programs with the most tags." if len(broods) < len(one.broods) else ""
    for title, column, quality, label in (
        ("Survival", "survival", "quality", "Smolt-to-adult return"),
        ("Straying", "stray_share", "stray_quality", "Stray share"),
    ):
        with page.figure(
            title, table="program_broods", x=BROOD_YEAR, y=Axis(label, unit="fraction"), note=note
        ) as figure:
            figure.add(
                "points",
                [row | {"quality": row[quality]} for row in broods if row[quality] != "unusable"],
                x="brood_year",
                y=column,
                series=lambda row: one.labels[row["program"]],
                with_limits=len(one.main_programs) == 1,
            )


def _add_programs(page: Page, one: Evaluation, link_to: Callable[[str], str]) -> None:
    page.table(
        "Programs. Each one's page has its intervals, gaps and cautions",
        table="programs",
        rows=one.programs,
        columns={
            "Program": lambda row: Link(one.labels[row["program"]], link_to(row["program"])),
            "Broods": lambda row: ranges(range(row["first_brood"], row["last_brood"] + 1)),
            "Sound broods": lambda row: row["sound_broods"],
            "Tags recovered": lambda row: number(row["tags"]),
        },
    )


def _add_contribution(page: Page, one: Evaluation) -> None:
    note = "With the untagged releases that tag codes represent. It tends to be low."
    if len(one.years_without_untagged) == len(one.catch_years):
        note = "Tagged releases only, since the files list no others."
    elif one.years_without_untagged:
        years = ranges(one.years_without_untagged)
        note += (
            f" In {years} it is of tagged releases only, since the files seem to lack the others."
        )
    with page.figure(
        "Contribution to fisheries",
        table="hatchery_contributions",
        x=RUN_YEAR,
        y=Axis("Fish landed"),
        note=note,
    ) as figure:
        figure.add("columns", one.catch, x="run_year", y="fish", series=lambda row: row["region"])


def _add_fisheries(page: Page, one: Evaluation) -> None:
    years = ranges(row["run_year"] for row in one.recent_catch)
    page.table(
        f"Mean contribution by fishery, {years}",
        table="hatchery_contributions",
        rows=one.fisheries,
        columns={
            "Fishery": lambda row: row["fishery"],
            "Fish a year": lambda row: roughly(row["fish"]),
            "Share": lambda row: percent(row["share"]),
            "Tags": lambda row: number(row["tags"]),
        },
    )


def _add_shares(page: Page, one: Evaluation) -> None:
    with page.figure(
        "Hatchery share at the sites that it mainly supplies",
        table="hatchery_shares",
        x=RUN_YEAR,
        y=Axis("Hatchery share", unit="fraction"),
        note="The fish of all hatcheries in the inputs, over the count. It is a minimum. On a spawning ground it "
        "is pHOS.",
    ) as figure:
        figure.add("points", one.shares, x="run_year", y="share", series=lambda row: row["place"])


def _add_pairs(page: Page, one: Evaluation) -> None:
    broods = one.paired_broods
    choices = {"Series": lambda row: row["series_name"]}
    with page.figure(
        "Double-index tags",
        table="double_index_broods",
        x=BROOD_YEAR,
        y=Axis("Relative return (log scale)"),
        choices=choices,
        is_log=True,
        note="The return of unclipped fish over that of clipped ones. Mark-selective fisheries raise it, and it is "
        "often a little above 1 without them.",
    ) as figure:
        returns = [row | {"quality": row["return_quality"]} for row in broods]
        figure.add("dots", returns, x="brood_year", y="relative_return", series="Observed")
        figure.add(
            "dashed",
            [row for row in broods if row["is_finished"] and row["relative_return"]],
            x="brood_year",
            y="expected_relative_return",
            series="Predicted by the selective flags",
        )
        figure.rule(1, "No difference")


def _add_pair_means(page: Page, one: Evaluation) -> None:
    page.table(
        "Double-index tags: means of finished broods, with 95% confidence intervals",
        table="double_index_broods",
        rows=[row for row in one.pairs if row["brood_year"] is None],
        columns={
            "Series": lambda row: row["series_name"],
            "Broods": lambda row: row["broods"],
            "Relative return": lambda row: estimate(row, "relative_return", is_percent=False),
            **{f"Rate: {name.lower()}": _rate(column) for column, name in _RATES.items()},
            "Note": lambda row: row["reason"] or "",
        },
    )


def _rate(column: str) -> Callable[[Row], str]:
    return lambda row: estimate(row, column)


def _add_needs(page: Page, one: Evaluation) -> None:
    page.table(
        "Fish to tag in each brood",
        table="tagging_needs",
        rows=[row for row in one.needs if row["program"] in one.current_programs],
        columns={
            "Program": lambda row: one.labels[row["program"]],
            "To estimate": lambda row: row["measure"].replace("_", " ").capitalize(),
            "With a CV of": lambda row: percent(row["target_cv"]),
            "Fish to tag": lambda row: roughly(row["fish_to_tag"]),
            "Tag codes": lambda row: row["tag_codes"] or UNKNOWN,
            "Usually tagged": lambda row: roughly(row["usual_tagged"]),
        },
    )


def _add_reasons(page: Page, subject: str, rows: list[Row], year: str) -> None:
    """Reasons that differ only in their figures stand once, with those of the latest year."""
    alike = defaultdict(list)
    for row in rows:
        if row["reason"]:
            alike[row.get("place", ""), "".join(filter(str.isalpha, row["reason"]))].append(row)
    page.table(
        f"Why the {subject} is not sound in some years",
        table=rows[0]["table"] if rows else "",
        rows=[
            {
                "place": place,
                "years": ranges(split(group, year)),
                "reason": max(group, key=lambda row: row[year])["reason"],
                "is_simulated": group[0]["is_simulated"],
            }
            for (place, _), group in alike.items()
        ],
        columns={
            "Site": lambda row: row["place"],
            "Broods" if year == "brood_year" else "Years": lambda row: row["years"],
            "Reason, as of the latest": lambda row: row["reason"],
        },
    )


PLACE = 5.5
SECTIONS = (add_hatcheries,)
