"""The parts of every report: the first page, and what became of the data."""

from salmon_warehouse.common.errors import located
from salmon_warehouse.report.figure import COLOURS
from salmon_warehouse.report.site import Link, Page, Site
from salmon_warehouse.report.wording import UNKNOWN, Row, estimate, number, split

_MOST_CAUTIONS, _MOST_CHANGES, _MOST_WARNINGS = 12, 15, 500


def fill_first_page(site: Site, page: Page) -> str:
    """Gives the sentence that the page begins with."""
    stocks = site.rows(
        """
        with counts as (
            select stock, sum(tags)::bigint as all_tags, count_if(quality = 'sound') as sound,
                count_if(quality = 'doubtful') as doubtful, count_if(quality = 'unusable') as unusable
            from brood_summary where scenario = 'baseline' group by stock
        ),
        latest as (
            from brood_summary
            where scenario = 'baseline' and status = 'complete' and spawner_reduction_rate is not null
            qualify row_number() over (partition by stock order by quality != 'sound', brood_year desc) = 1
        )
        select dim_stocks.*, counts.* exclude (stock), latest.* exclude (stock, is_simulated, quality),
            latest.quality as latest_quality
        from dim_stocks join counts using (stock) left join latest using (stock) order by is_simulated, stock
        """
    )
    _add_cautions(site, page)
    if stocks:
        page.heading("Stocks")
    page.table(
        "Each stock, with the spawners that fishing cost its latest complete brood, a sound one if it has any",
        "brood_summary",
        stocks,
        {
            "Stock": lambda row: Link(site.name(row["stock"]), site.stock_pages[row["stock"]]),
            "Brood": lambda row: row["brood_year"] or UNKNOWN,
            "Spawner reduction": lambda row: (
                estimate(row, "spawner_reduction_rate")
                + (", doubtful" if row["latest_quality"] == "doubtful" else "")
            ),
            "Sound broods": lambda row: row["sound"],
            "Doubtful": lambda row: row["doubtful"],
            "Unusable": lambda row: row["unusable"],
            "Tags": lambda row: number(row["all_tags"]),
            "Method": lambda row: row["method"],
        },
    )
    _add_changes(site, page)
    sound, doubtful, unusable = (
        sum(row[key] for row in stocks) for key in ("sound", "doubtful", "unusable")
    )
    return (
        f"Broods: {sound:,} sound, {doubtful:,} doubtful, and {unusable:,} unusable (no rates)."
        if stocks
        else ""
    )


def _add_cautions(site: Site, page: Page) -> None:
    causes = site.rows(
        """
        select code, quality, count(distinct stock) as stocks, count(*) as broods,
            bool_and(is_simulated) as is_simulated,
            max({'year': brood_year, 'stock': stock, 'message': message}) as example
        from cautions where scenario = 'baseline' group by code, quality
        order by code = 'too_recent', quality desc, broods desc, code
        """
    )
    (warnings,) = site.rows("select count(*) as count from warnings")
    if causes or warnings["count"]:
        page.heading("Cautions")
        page.text(
            (
                "A doubtful brood is published and marked, as is all that rests on it. An unusable one has no rates. "
                "Each stock's page has all of its cautions. "
                if causes
                else ""
            )
            + (
                f"The page Data quality has {warnings['count']:,} warnings."
                if warnings["count"]
                else ""
            )
        )
    page.table(
        "By cause",
        "cautions",
        causes[:_MOST_CAUTIONS],
        {
            "Cause": lambda row: row["code"].replace("_", " ").capitalize(),
            "Broods": lambda row: row["broods"],
            "Stocks": lambda row: row["stocks"],
            "For example": lambda row: Link(
                f"{site.name(row['example']['stock'])}, {row['example']['year']}",
                site.stock_pages[row["example"]["stock"]],
            ),
            "What is amiss": lambda row: row["example"]["message"],
        },
        more=len(causes) - _MOST_CAUTIONS,
    )


def _add_changes(site: Site, page: Page) -> None:
    (latest,) = site.rows("select max(refresh_id) as refresh_id from refresh_runs")
    moved = site.rows(
        "select *, count(*) over () as all_rows from revisions where refresh_id = ? "
        "order by abs(change) / greatest(abs(value), abs(previous_value)) desc nulls last, "
        "source_table, name, year limit ?",
        latest["refresh_id"],
        _MOST_CHANGES,
    )
    count = moved[0]["all_rows"] if moved else 0
    page.heading("Since the last refresh")
    is_first = latest["refresh_id"] == 1
    page.text(
        "This is the first refresh." if is_first else f"{count or 'No':} headline estimates moved."
    )

    def subject(row: Row) -> str:
        scenario = row["scenario"] not in (None, "baseline") and site.name(row["scenario"])
        named = (
            row["name"] and site.name(row["name"]),
            scenario,
            row["year"],
            row["age"] and f"age {row['age']}",
            row["detail"],
        )
        return ", ".join(map(str, filter(None, named)))

    page.table(
        "The largest relative changes",
        "revisions",
        moved,
        {
            "Estimate": lambda row: f"{site.name(row['measure'])} in {row['source_table']}",
            "Of": subject,
            "Was": lambda row: number(row["previous_value"]),
            "Is": lambda row: number(row["value"]),
            "Cause": lambda row: row["cause"],
        },
        more=count - len(moved),
    )


def add_quality(site: Site) -> None:
    warnings = site.rows("from warnings order by code, source_file, source_row, message")
    page = site.page(
        "data-quality",
        "Data quality",
        "Data",
        f"Warnings do not stop a refresh. This one has {len(warnings):,}.",
    )
    page.table(
        "Warnings",
        "warnings",
        warnings[:_MOST_WARNINGS],
        {"Warning": lambda row: located(row["message"], row["source_file"], row["source_row"])},
        more=len(warnings) - _MOST_WARNINGS,
    )
    fates = site.rows(
        "select item, sum(recoveries)::bigint as rows, bool_or(is_simulated) as is_simulated from data_quality "
        "where topic = 'disposition' group by item order by rows desc, item"
    )
    title = "What became of the recoveries"
    with page.figure(
        title,
        "data_quality",
        "Disposition",
        "Rows",
        "recovery_ledger has every row.",
        files={title: {}},
    ) as figure:
        figure.add("bars", fates, site.named("item"), "rows")
    for item, title in (
        ("in_excluded_fisheries", "Catch in fisheries that are left out"),
        ("used_with_assumption", "Catch that rests on an assumption"),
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
            "data_quality",
            "Brood year",
            "Share of the brood's catch (%)",
            note,
            files={title: {}},
        ) as figure:
            for broods in (
                one for one in worst[: len(COLOURS) // 2] if any(row["share"] for row in one)
            ):
                figure.add("points", broods, "brood_year", "share", site.named("stock"))
