"""The page of all cautions and warnings, and of what became of the recoveries."""

from salmon_warehouse.common.errors import located
from salmon_warehouse.report.axes import BROOD_YEAR, Axis
from salmon_warehouse.report.figure import COLORS
from salmon_warehouse.report.site import Page, Site
from salmon_warehouse.report.wording import split


def add_quality(site: Site) -> Page:
    page = site.page("data-quality", title="Data quality", group="Data")
    if cautions := site.rows(
        "from cautions where scenario = 'baseline' order by stock, brood_year"
    ):
        page.heading("Cautions")
        page.text(
            "A doubtful brood is published and marked, as is every result based on it. An unusable brood has no "
            "rates. These are the cautions of the baseline; each stock's page has those of its scenarios too."
        )
        page.causes(cautions, lambda row: f"{site.name(row['stock'])}, {row['brood_year']}")
    page.table(
        "Cautions of the tagging programs. Each program's page has its own, with their remedies",
        table="program_cautions",
        rows=site.rows(
            "select code, affects, quality, is_simulated, count(*) as broods from program_cautions "
            "group by all order by broods desc, code, affects"
        ),
        columns={
            "Cause": lambda row: (
                row["code"].removeprefix("program_").replace("_", " ").capitalize()
            ),
            "Affects": lambda row: row["affects"],
            "Broods": lambda row: f"{row['broods']:,}",
        },
    )
    warnings = site.rows("from warnings order by code, source_file, source_row, message")
    page.heading("Warnings")
    page.text(f"Warnings do not stop a refresh. This one has {len(warnings):,}.")
    page.causes(
        warnings, lambda row: located("", row["source_file"], row["source_row"]).rstrip(": ")
    )
    _add_recoveries(site, page)
    return page


def _add_recoveries(site: Site, page: Page) -> None:
    if site.rows("from data_quality limit 1"):
        page.heading("Recoveries")
    fates = site.rows(
        "select item, sum(recoveries)::bigint as rows, bool_or(is_simulated) as is_simulated from data_quality "
        "where topic = 'disposition' group by item order by rows desc, item"
    )
    has_programs = site.rows("from programs limit 1")
    title = "Disposition of the recoveries"
    with page.figure(
        title,
        table="data_quality",
        x=Axis("Disposition"),
        y=Axis("Rows"),
        note="The table recovery_ledger has every row."
        + (" Rows of no stock still count in their tagging programs." if has_programs else ""),
        files={"What became of the recoveries": {}},
    ) as figure:
        figure.add("bars", fates, x=site.named("item"), y="rows")
    for item, title, file in (
        (
            "in_excluded_fisheries",
            "Catch in excluded fisheries",
            "Catch in fisheries that are left out",
        ),
        (
            "used_with_assumption",
            "Catch that is based on an assumption",
            "Catch that rests on an assumption",
        ),
    ):
        rows = site.rows(
            "select stock, brood_year, is_simulated, coalesce(sum(share) filter (where item = ?), 0) as share "
            "from data_quality where topic = 'catch' group by all order by stock, brood_year",
            item,
        )
        worst = sorted(
            split(rows, "stock").values(), key=lambda broods: -sum(row["share"] for row in broods)
        )
        note = "The stocks with the most are shown."
        with page.figure(
            title,
            table="data_quality",
            x=BROOD_YEAR,
            y=Axis("Share of the brood's catch", unit="fraction"),
            note=note,
            files={file: {}},
        ) as figure:
            for broods in (
                stock_rows
                for stock_rows in worst[: len(COLORS) // 2]
                if any(row["share"] for row in stock_rows)
            ):
                figure.add("points", broods, x="brood_year", y="share", series=site.named("stock"))
