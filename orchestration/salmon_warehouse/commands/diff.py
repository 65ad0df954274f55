"""Which estimates moved since an earlier refresh, and why."""

import textwrap
from pathlib import Path
from typing import TextIO

from salmon_warehouse.commands.query import open_warehouse, print_result
from salmon_warehouse.common.changes.estimates import KEY, SPANNED
from salmon_warehouse.common.changes.summary import change_summary
from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.errors import UsageError

_MOVED = f"""
    select {KEY}, previous_value, value, value - previous_value as change, cause
    from ({SPANNED}) where previous_value is distinct from value
    order by abs(change) / greatest(abs(value), abs(previous_value)) desc nulls last, {KEY}
"""
_CAUSES = """
    select refresh_id, section, name, scenario, brood_year, kind, source_file, source_row, description
    from revision_causes where refresh_id > ?
    order by refresh_id, ends_with(kind, 'added'), section, name, brood_year, kind, source_file, source_row
"""
_ROWS_SHOWN = 40


def print_diff(
    location: Path, since: int | None, causes: bool, summary: bool, style: str, stream: TextIO
) -> None:
    if summary and (causes or style != "table"):
        raise UsageError("--summary is text, and takes neither --causes nor --format.")
    with open_warehouse(location) as connection:
        times = dict(
            connection.execute("select refresh_id, refreshed_at from refresh_runs").fetchall()
        )
        latest = max(times)
        if since is not None and since not in times:
            raise UsageError(f"there is no refresh {since}; they run from {min(times)} to {latest}")
        since = max(latest - 1, min(times)) if since is None else since
        if style != "table" or causes:
            print_result(connection.execute(_CAUSES if causes else _MOVED, [since]), style, stream)
            return
        if latest == min(times):
            print("There has been one refresh, so there is nothing to compare.", file=stream)
            return
        print(
            f"Refresh {latest} ({times[latest]} UTC) against {since} ({times[since]} UTC)",
            file=stream,
        )
        if summary:
            print("", *_summary_lines(connection, since), sep="\n", file=stream)
            return
        for heading, query, option in (
            ("Estimates that moved, the largest relative change first", _MOVED, "--format csv"),
            ("Changes to inputs and settings", _CAUSES, "--causes --format csv"),
        ):
            ((count,),) = connection.execute(f"select count(*) from ({query})", [since]).fetchall()
            more = f" (the first {_ROWS_SHOWN}; {option} gives all)" if count > _ROWS_SHOWN else ""
            print(f"\n{heading}: {count:,}{more}", file=stream)
            if count:
                print_result(
                    connection.execute(f"{query} limit {_ROWS_SHOWN}", [since]), style, stream
                )


def _summary_lines(connection: Connection, since: int) -> list[str]:
    if "section" not in connection.sql("from revisions").columns:
        raise UsageError(
            "an earlier version made this warehouse. Refresh it before using --summary."
        )
    return [
        textwrap.fill(line, width=110, initial_indent="- ", subsequent_indent="  ")
        for line in change_summary(connection, since)
    ]
