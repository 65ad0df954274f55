"""The short account of a refresh, for a person."""

import textwrap
from typing import TYPE_CHECKING, Any

from salmon_warehouse.common.causes import Cause, by_cause
from salmon_warehouse.common.console import printable, table_text
from salmon_warehouse.common.errors import located, some
from salmon_warehouse.common.gaps import Gap, gaps_in
from salmon_warehouse.study.base import BASELINE

if TYPE_CHECKING:  # a refresh that has nothing to do need not import the models' runner
    from salmon_warehouse.commands.check import Checked

_SHOWN_OF_A_KIND = 2
_GAPS_SHOWN = 5
_WORDING = {
    "disposition": "{}",
    "repair": "repaired: {}",
    "assumption": "assumed: {}",
    "area": "area {}",
}


def summary_text(summary: dict[str, Any]) -> str:
    parts = []
    if summary["status"] == "unchanged":
        stale = [row for row in summary["warnings"] if row["code"] == "stale_source"]
        lines = [
            f"Nothing has changed since refresh {summary['refresh_id']}. --force refreshes it anyway."
        ]
        if marked := sum(row["doubtful"] + row["unusable"] for row in summary["stocks"]):
            lines.append(
                f"{marked:,} broods are doubtful or unusable. The table `cautions` says why."
            )
        return "\nWarning: ".join(lines + [row["message"] for row in stale])
    if summary["programs"]["programs"]:
        parts.append(
            "Tagging programs: {programs:,}, with {tags:,} tags. Their broods: {sound:,} sound, {doubtful:,} "
            "doubtful and {unusable:,} unusable.\nThe table `program_cautions` says why.".format_map(
                summary["programs"]
            )
        )
    largest = [Gap(**gap) for gap in summary["program_gaps"]]
    if text := program_gaps_text(largest, summary["programs"]["gaps"]):
        parts.append(text)
    if summary["stocks"]:
        parts.append(_stocks_text(summary["stocks"]))
    if text := cautions_text(summary["cautions"], "all in the table `cautions`"):
        parts.append(text)
    if summary["recoveries"] and (summary["stocks"] or not summary["programs"]["programs"]):
        rows = (
            (_WORDING[row["topic"]].format(row["item"]), row["recoveries"], row["fish"])
            for row in summary["recoveries"]
        )
        parts.append(table_text(("recoveries", "rows", "expanded fish"), rows))
    if summary["warnings"]:
        parts.append(_warnings_text(summary["warnings"]))
    if summary["refresh_id"] > 1:
        parts.append(
            f"{summary['revisions']:,} estimates moved. `salmon-warehouse diff --summary` says why."
        )
    places = (f"  {name:<10} {summary[name]}" for name in ("warehouse", "report", "exports"))
    parts.append("\n".join([f"Published refresh {summary['refresh_id']}:", *places]))
    return "\n\n".join(parts)


def _stocks_text(stocks: list[dict[str, Any]]) -> str:
    counts = ("sound", "doubtful", "unusable", "complete", "projected", "too_recent", "tags")
    rows = (
        (
            row["stock"] + (" (simulated)" if row["is_simulated"] else ""),
            *(row[key] for key in counts),
            f"{row['ocean_tags_left_out']:.0%}, {row['river_tags_left_out']:.0%}",
        )
        for row in stocks
    )
    headings = ("broods of", *(key.replace("_", " ") for key in counts), "excluded*")
    return f"{table_text(headings, rows)}\n* of the ocean tags, and of the river tags"


def cautions_text(cautions: list[dict[str, Any]], remark: str) -> str:
    """The gaps, and then the other causes. What a scenario shares with its baseline is given once."""
    gaps = _beyond_the_baseline(gaps_in(cautions))
    parts = (
        _gaps_text("Gaps in the stocks' recoveries", gaps, len(gaps), remark),
        _other_cautions_text([row for row in cautions if not row["gap"]], remark),
    )
    return "\n\n".join(filter(None, parts))


def program_gaps_text(largest: list[Gap], count: int) -> str:
    remark = "all in the table `program_cautions`"
    return _gaps_text("Gaps in the programs' recoveries", largest, count, remark)


def _beyond_the_baseline(gaps: list[Gap]) -> list[Gap]:
    """A scenario's gap is kept only if it says more than the baseline's, or than another scenario's."""
    said: set[tuple[str, str, object]] = set()
    kept = []
    for gap in sorted(gaps, key=lambda gap: gap.scenario != BASELINE):
        facts = {
            (gap.source, block, fact)
            for block in gap.blocks
            for fact in (*gap.brood_years, *(("unusable", year) for year in gap.unusable_years))
        }
        if not facts <= said:
            said |= facts
            kept.append(gap)
    return kept


def _gaps_text(title: str, gaps: list[Gap], count: int, remark: str) -> str:
    if not gaps:
        return ""
    lines = [f"{title} ({count:,}, {remark}):"]
    for gap in gaps[:_GAPS_SHOWN]:
        scenario = f", scenario {gap.scenario}" if gap.scenario not in (None, BASELINE) else ""
        lines += [
            f"- {gap.source}{scenario}, {gap.broods}: {gap.missing}; {gap.size} ({', '.join(gap.codes)}).",
            f"    {gap.consequence}",
            f"    Remedy: {gap.remedy}",
        ]
    if count > _GAPS_SHOWN:
        lines.append(f"- and {count - _GAPS_SHOWN:,} more")
    return printable("\n".join(lines))


def _other_cautions_text(cautions: list[dict[str, Any]], remark: str) -> str:
    distinct: dict[tuple[str, int, str], dict[str, Any]] = {}
    for row in sorted(
        cautions, key=lambda row: (row["quality"] != "unusable", row["scenario"] != BASELINE)
    ):
        distinct.setdefault((row["stock"], row["brood_year"], row["code"]), row)

    def place(row: dict[str, Any]) -> str:
        scenario = f", scenario {row['scenario']}" if row["scenario"] != BASELINE else ""
        return f"{row['stock']}{scenario}, brood {row['brood_year']}"

    heading = f"Cautions ({len(distinct):,}, {remark}):"
    return _causes_text(heading, by_cause(distinct.values(), place)) if distinct else ""


def checked_text(checked: "Checked") -> str:
    """All that `check` found, but for its errors."""
    text = ""
    if cautions := cautions_text(checked.cautions, "and a refresh may find more"):
        text += f"{cautions}\n\n"
    if gaps := program_gaps_text(checked.program_gaps, len(checked.program_gaps)):
        text += f"{gaps}\n\n"
    if checked.files:
        rows = (list(file.values()) for file in checked.files)
        text += f"{table_text(('input', 'file', 'rows'), rows)}\n\n"
        text += f"{_headings_text(checked.headings)}\n\n"
    for warning in checked.warnings:
        text += printable(f"warning: {warning}") + "\n"
    return text


def _headings_text(groups: list[dict[str, Any]]) -> str:
    """Which heading became which column, and which were not used."""
    lines = []
    for group in groups:
        lines.append(f"{some(group['files'], 3)} ({group['input_kind']})")
        for label, names in (("read", group["columns_read"]), ("unused", group["headings_unused"])):
            lines += textwrap.wrap(
                ", ".join(names),
                100,
                initial_indent=f"  {label + ':':<8}",
                subsequent_indent=" " * 10,
                break_on_hyphens=False,
            )
    return printable("\n".join(lines))


def _warnings_text(warnings: list[dict[str, Any]]) -> str:
    causes = by_cause(
        warnings, lambda row: located("", row["source_file"], row["source_row"]).rstrip(": ")
    )
    return _causes_text(f"Warnings ({len(warnings):,}, all in the table `warnings`):", causes)


def _causes_text(heading: str, causes: list[Cause]) -> str:
    lines = [heading]
    for cause in causes:
        lines.append(
            f"- {cause.code} ({cause.count:,}{f' {cause.quality}' if cause.quality else ''})"
        )
        findings = [(places[0], len(places) - 1, text) for text, places in cause.findings.items()]
        for place, others, text in findings[:_SHOWN_OF_A_KIND]:
            where = place + (f" and {others:,} more" if others else "")
            lines.append(f"    {where}: {text}" if where else f"    {text}")
        if rest := sum(1 + others for _, others, _ in findings[_SHOWN_OF_A_KIND:]):
            lines.append(f"    and {rest:,} more of this kind")
        lines += [f"    Remedy: {remedy}" for remedy in cause.remedies]
    return printable("\n".join(lines))
