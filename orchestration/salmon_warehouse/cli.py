"""The `salmon-warehouse` command. Each command imports what it needs, so that `--help` is quick."""

import gc
import io
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from enum import StrEnum
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from salmon_warehouse import __version__
from salmon_warehouse.common.errors import InputError, StoppedError, UsageError, WarehouseError
from salmon_warehouse.common.failures import failure_of
from salmon_warehouse.common.packages import do_without_pandas
from salmon_warehouse.common.stopping import stop_behind, stop_on_signals

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    epilog="Exit status: 0 done, 1 an internal or system error, 2 bad study or input, "
    "3 validation failed, 4 another refresh is running, 130 or 143 stopped.",
)


class Style(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


StudyArgument = Annotated[
    Path, typer.Argument(metavar="STUDY", help="A study file, or a folder that holds study.yml.")
]
FolderArgument = Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write to.")]
WarehouseArgument = Annotated[
    Path,
    typer.Argument(
        metavar="STUDY_OR_WAREHOUSE", help="A study, an output folder or a warehouse file."
    ),
]
ChangesOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change a key, as in stocks.fall.birth_month=4."
    ),
]
OutputOption = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="The output folder. [default: output, beside the study]"),
]
StyleOption = Annotated[Style, typer.Option("--format", help="How to print the rows.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        print(__version__)
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Turn coded-wire-tag, effort and escapement data into a validated DuckDB warehouse."""


@app.command()
def demo(folder: FolderArgument = Path("demo")) -> None:
    """Write the bundled study to DIR and refresh it."""
    from salmon_warehouse.commands.starter import write_demo

    write_demo(folder)
    refresh(folder)


@app.command()
def init(
    folder: FolderArgument,
    more: Annotated[list[Path] | None, typer.Argument(metavar="[PATH]...", hidden=True)] = None,
    downloads: Annotated[
        list[Path] | None,
        typer.Option(
            "--from", metavar="PATH...", help="RMIS downloads, or folders of them, under any names."
        ),
    ] = None,
    hatchery: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="A hatchery, as RMIS names it, whose data to fetch."),
    ] = None,
) -> None:
    """Write a study for your RMIS downloads, for a hatchery to fetch, or with empty templates."""
    from salmon_warehouse.commands.starter import write_hatchery_study, write_starter

    if hatchery and (downloads or more):
        raise UsageError("give either --from or --hatchery")
    if hatchery:
        write_hatchery_study(folder, hatchery)
        print(f"Wrote {folder / 'study.yml'}. Next, run `fetch` and then `refresh` on that folder.")
        return
    if downloads:
        from salmon_warehouse.commands.downloads import write_study_for
        from salmon_warehouse.common.console import Progress

        print(write_study_for(folder, [*downloads, *(more or ())], Progress()))
        return
    if more:
        raise UsageError("give one folder, and put --from before the paths of downloads")
    write_starter(folder)
    print(
        f"Wrote {folder / 'study.yml'}. Put your files in {folder / 'inputs'} and describe a stock."
    )


@app.command()
def check(
    study: StudyArgument,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the errors, or else the warnings, as JSON.")
    ] = False,
) -> None:
    """Read the study and its inputs, and report every problem at once."""
    do_without_pandas()
    from salmon_warehouse.commands import check as checking
    from salmon_warehouse.commands.summary_text import checked_text
    from salmon_warehouse.common.console import Progress
    from salmon_warehouse.ingest.studies import read_study

    with _failure_printed_as_json() if as_json else nullcontext():
        checked = checking.check(read_study(study), Progress())
        if as_json and checked.problems:
            raise InputError(*checked.problems)
    if as_json:
        print(json.dumps({"status": "passed", "exit_status": 0, "warnings": checked.warnings}))
        return
    print(checked_text(checked), end="")
    if checked.problems:
        raise InputError(*checked.problems)
    remark = ", with those cautions" if checked.cautions or checked.program_gaps else ""
    print(f"The study and its inputs can be used{remark}.")


@app.command()
def releases(
    study: StudyArgument,
    search: Annotated[
        str, typer.Option(help="Only hatcheries and stocks with this text in their name or code.")
    ] = "",
    by_brood: Annotated[bool, typer.Option("--by-brood", help="One row per brood.")] = False,
    style: StyleOption = Style.table,
) -> None:
    """List the hatcheries, runs and broods in the study's files."""
    from salmon_warehouse.commands.query import print_result
    from salmon_warehouse.commands.releases import release_listing
    from salmon_warehouse.common.console import Progress
    from salmon_warehouse.ingest.studies import read_study

    with release_listing(
        read_study(study, only=["inputs", "fetch"]),
        search=search,
        by_brood=by_brood,
        progress=Progress(),
    ) as result:
        print_result(result, style, sys.stdout)
    if style == Style.table:
        print(
            "\nSpecies: 1 Chinook, 2 coho. Run: 1 spring, 2 summer, 3 fall, 4 winter, 7 late fall."
        )


@app.command()
def estimate(
    study: StudyArgument,
    query: Annotated[
        str | None,
        typer.Argument(
            metavar="[QUERY]",
            help="DuckDB SQL, or a table's name. [default: a summary of the broods]",
        ),
    ] = None,
    changes: ChangesOption = None,
    compare: Annotated[
        bool, typer.Option("--compare", help="Show the unchanged figures beside the changed.")
    ] = False,
    style: StyleOption = Style.table,
) -> None:
    """Answer a query at once from the study's files, without validating or writing anything."""
    do_without_pandas()
    import duckdb

    from salmon_warehouse.commands import estimate as estimating
    from salmon_warehouse.commands.query import print_result
    from salmon_warehouse.commands.summary_text import cautions_text, program_gaps_text
    from salmon_warehouse.common.console import Progress, printable
    from salmon_warehouse.study.changes import parse_changes

    answer = estimating.estimate(
        study, query, changes=parse_changes(changes or ()), compare=compare, progress=Progress()
    )
    notes = [
        cautions_text(answer.cautions, "all in the table `cautions`"),
        program_gaps_text(answer.program_gaps, len(answer.program_gaps)),
        *(printable(f"warning: {warning}") for warning in answer.warnings),
        estimating.NOT_VALIDATED,
    ]
    print("\n".join(filter(None, notes)), file=sys.stderr, flush=True)
    with duckdb.connect() as connection:
        print_result(
            connection.register("answer", answer.table).execute("from answer"), style, sys.stdout
        )


@app.command()
def preview(study: StudyArgument, changes: ChangesOption = None, out: OutputOption = None) -> None:
    """Draw the report at once in output/preview, without validating or publishing anything."""
    do_without_pandas()
    from salmon_warehouse.commands import preview as previewing
    from salmon_warehouse.commands.summary_text import checked_text
    from salmon_warehouse.common.console import Progress, printable
    from salmon_warehouse.study.changes import parse_changes
    from salmon_warehouse.study.file import study_path

    said = previewing.preview(
        study,
        output=out or study_path(study).parent / "output",
        changes=parse_changes(changes or ()),
        progress=Progress(),
        on_bad_input=lambda checked: print(checked_text(checked), end=""),
    )
    print(printable(said))


@app.command()
def refresh(
    study: StudyArgument,
    out: OutputOption = None,
    force: Annotated[
        bool,
        typer.Option("--force", help="Read every file again and refresh, even if nothing changed."),
    ] = False,
    lineage: Annotated[
        bool, typer.Option("--lineage", help="Add dbt's lineage docs to the report.")
    ] = False,
    dask_scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Resample the stocks on this Dask cluster."),
    ] = None,
    new_history: Annotated[
        bool,
        typer.Option(
            "--new-history", help="Start a new history if the warehouse has been moved away."
        ),
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary as JSON.")] = False,
) -> None:
    """Load, build, validate and publish the warehouse, its exports and its report."""
    with _failure_printed_as_json() if as_json else nullcontext():
        from salmon_warehouse.commands import refresh as refreshing
        from salmon_warehouse.commands.summary_text import summary_text
        from salmon_warehouse.common.console import Progress
        from salmon_warehouse.study.file import study_path

        summary = refreshing.refresh(
            study,
            out or study_path(study).parent / "output",
            refreshing.Options(
                force=force, lineage=lineage, dask_scheduler=dask_scheduler, new_history=new_history
            ),
            Progress(steps=4),
        )
    print(json.dumps({**summary, "exit_status": 0}) if as_json else summary_text(summary))


@app.command()
def diff(
    location: WarehouseArgument,
    since: Annotated[
        int | None,
        typer.Option(metavar="N", help="Compare with refresh N. [default: the one before]"),
    ] = None,
    causes: Annotated[
        bool, typer.Option("--causes", help="List only the changed input rows and settings.")
    ] = False,
    summary: Annotated[
        bool,
        typer.Option("--summary", help="Say in a few lines what changed, and what that moved."),
    ] = False,
    style: StyleOption = Style.table,
) -> None:
    """Show which estimates moved since an earlier refresh, and why."""
    from salmon_warehouse.commands.diff import print_diff

    print_diff(
        location, since=since, causes=causes, summary=summary, style=style, stream=sys.stdout
    )


@app.command()
def fetch(
    study: StudyArgument,
    accept_loss: Annotated[
        bool,
        typer.Option("--accept-loss", help="Replace the files even if they lose many rows."),
    ] = False,
) -> None:
    """Download the study's data from RMIS: its public files, or its API with the key in RMIS_API_KEY."""
    from salmon_warehouse.commands import fetch as fetching
    from salmon_warehouse.common.console import Progress
    from salmon_warehouse.ingest.studies import read_study

    print(fetching.fetch(read_study(study), Progress(), accepts_loss=accept_loss))


@app.command()
def sql(
    location: WarehouseArgument,
    query: Annotated[str | None, typer.Argument(metavar="[QUERY]", help="DuckDB SQL.")] = None,
    style: StyleOption = Style.table,
) -> None:
    """Run a read-only query, or with none list the tables that have rows."""
    from salmon_warehouse.commands.query import print_query

    print_query(location, query, style=style, stream=sys.stdout)


@app.command()
def load(study: StudyArgument, folder: FolderArgument) -> None:
    """Load the study beside a copy of the dbt project, to run with plain dbt."""
    from salmon_warehouse.commands.load import write_workspace
    from salmon_warehouse.common.console import Progress
    from salmon_warehouse.ingest.studies import read_study

    write_workspace(read_study(study), folder, Progress())
    print(
        f"Loaded. Run `dbt build` in {folder / 'dbt_project'}, and add models in {folder / 'models'}."
    )


def main() -> None:
    # Our matrices are small, so more threads for them would only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Collecting garbage as often as usual would take a tenth of a command's time.
    gc.set_threshold(200_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file gets UTF-8 whatever the locale; a terminal gets what it can show.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    stop_on_signals()
    try:
        app(args=[_as_argument(text) for text in sys.argv[1:]], prog_name="salmon-warehouse")
    except SystemExit as end:
        # Typer takes an interruption for Ctrl-C, and ends in silence.
        if stop := stop_behind(end):
            _fail(stop)
        raise
    except (Exception, KeyboardInterrupt) as error:
        if sys.flags.dev_mode:
            raise
        _fail(failure_of(error))


def _as_argument(text: str) -> str:
    """SQL that begins with a comment would be taken for an option, and is not with a blank before it."""
    is_sql = text.startswith("--") and "\n" in text and not text.startswith("--set=")
    return f" {text}" if is_sql else text


@contextmanager
def _failure_printed_as_json() -> Iterator[None]:
    """The failure is raised again, so that the command still ends with its message and status."""
    try:
        yield
    except (Exception, KeyboardInterrupt) as error:
        failure = failure_of(error)
        outcome = {
            "status": "failed",
            "exit_status": failure.exit_status,
            "errors": failure.problems,
            "error_details": [
                {"code": problem.code, "file": problem.file, "row": problem.row}
                for problem in failure.details
            ],
        }
        print(json.dumps(outcome))
        raise


def _fail(failure: WarehouseError) -> NoReturn:
    from salmon_warehouse.common.console import printable

    with suppress(OSError):  # the terminal may be what has gone
        sys.stdout.flush()
        print(printable(str(failure)), file=sys.stderr, flush=True)
    if isinstance(failure, StoppedError):
        os._exit(failure.exit_status)  # an ordinary exit would wait for a model's thread
    sys.exit(failure.exit_status)
