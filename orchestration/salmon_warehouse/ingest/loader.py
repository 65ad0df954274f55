"""Load a study's settings and files, gathering every problem on the way."""

import json
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pyarrow as pa

from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.errors import Problem, problem_at, ranges
from salmon_warehouse.ingest import file_options, notations, other_columns, run_headings
from salmon_warehouse.ingest.cells import Cells
from salmon_warehouse.ingest.files import InputFile, InputFiles
from salmon_warehouse.ingest.input_specs import AREA, Kind, kinds
from salmon_warehouse.ingest.known_files import KEPT_TABLE, KnownFiles, Reading
from salmon_warehouse.ingest.raw_tables import (
    PART_BREAK,
    RawRows,
    create_raw_tables,
    insert_batch,
    insert_rows,
    text_batches,
)
from salmon_warehouse.ingest.reading import conventions
from salmon_warehouse.ingest.reading.containers import Member, members
from salmon_warehouse.ingest.reading.layout import Header, ReadError
from salmon_warehouse.ingest.reading.query import QueryError, queried_table
from salmon_warehouse.ingest.reading.tables import FoundTable, NoSuchTableError, find_table
from salmon_warehouse.ingest.repeats import LoadedFile, Repeats
from salmon_warehouse.ingest.scaling import apply_scale
from salmon_warehouse.ingest.short_sums import short_sums_of_columns
from salmon_warehouse.ingest.values import drop_blank_rows, value_problems
from salmon_warehouse.study.base import FileOptions
from salmon_warehouse.study.file import StudyFile, study_problem

_SHORT_SUM = "this sum lacks a part that other years have, or has it at 0."


@dataclass
class Loaded:
    problems: list[Problem] = field(default_factory=list)
    invalid: set[str] = field(default_factory=set)
    """Raw tables that lack rows or hold bad values, so that the checks that read them are skipped."""


def insert_settings(connection: Connection, study_file: StudyFile) -> None:
    settings = [
        {
            "study_file": study_file.path.name,
            "section": row.section,
            "name": row.name,
            "scenario": row.scenario,
            "settings": json.dumps(row.values),
        }
        for row in study_file.study.settings()
    ]
    insert_rows(connection, "settings", settings)


def load_study(
    connection: Connection,
    study_file: StudyFile,
    files: InputFiles,
    scratch: Path,
    progress: Callable[[str], None] = lambda label: None,
) -> Loaded:
    """Fill the `raw` schema of a database that is empty, or has only what the last refresh kept."""
    connection.begin()  # one transaction writes each row to disk once
    create_raw_tables(connection)
    insert_settings(connection, study_file)
    loader = _Loader(connection, study_file, scratch, KnownFiles(connection, files.found))
    for source, problem in files.missing:
        loader.fail(kinds()[source.kind], problem)
    for number, file in enumerate(files.found, 1):
        progress(f"file {number} of {len(files.found)}, {file.label}")
        loader.load(file)
    for name in dict.fromkeys(file.source.kind for file in files.found):
        loader.check_values(kinds()[name])
    connection.commit()
    pa.default_memory_pool().release_unused()  # this process now waits, while dbt needs the memory
    return loader.loaded


def _read_ahead(batches: Iterator[tuple[str, Any]]) -> Iterator[tuple[str, Any]]:
    """Read each batch on another core while the one before is written."""
    with ThreadPoolExecutor(1) as reader:
        coming = reader.submit(next, batches, None)
        while batch := coming.result():
            coming = reader.submit(next, batches, None)
            yield batch


def _table_in(member: Member, kind: Kind, options: FileOptions) -> FoundTable:
    if options.query:
        return queried_table(member, kind.layout, options)
    if kind.agency_reader and (table := kind.agency_reader(member, kind.layout, options)):
        return table
    try:
        return find_table(member, kind.layout, options)
    except ReadError:
        if kind.second_reader and (table := kind.second_reader(member, kind.layout, options)):
            return table
        raise


def _columns_read(
    kind: Kind, header: Header, used: set[int], others: list[tuple[int, str]]
) -> list[str]:
    """Which heading became which column, for `check` to show."""
    read = []
    for name in (column.name for column in kind.layout.columns):
        if name in header.constants:
            read.append(f"{name} = {header.constants[name]}")
        elif name in header.positions:
            heading = header.heading(name)
            read.append(name if heading == name else f"{heading} -> {name}")
    names = dict(others) if kind.other_columns == "indices" else {}
    for index, heading in header.others().items():
        if index in used:
            name = names.get(index, heading).rpartition(":")[2]
            read.append(name if heading == name else f"{heading} -> {name}")
    return read


def _note(label: str, cause: str, message: str, row: int | None = None) -> dict[str, Any]:
    return {"source_file": label, "source_row": row, "cause": cause, "message": message}


class _Loader:
    def __init__(
        self, connection: Connection, study_file: StudyFile, scratch: Path, known: KnownFiles
    ) -> None:
        self._connection = connection
        self._study_file = study_file
        self._scratch = scratch
        self._known = known
        self._own_areas = list(study_file.study.areas)
        self._selectors = study_file.study.release_columns()
        # The file that is being read.
        self._reading = Reading(records=[], notes=[])
        self._file_id = 0
        # Those before it.
        self._files: dict[int, LoadedFile] = {}
        self._file_count = 0
        self._last_id = 0
        self._rows_before = 0
        self._failure_count = 0
        self._checked_tables: set[str] = set()
        self.loaded = Loaded()

    def fail(self, kind: Kind, problem: Problem) -> None:
        self._failure_count += 1
        if problem not in self.loaded.problems:
            self.loaded.problems.append(problem)
        self.loaded.invalid.add(kind.table)

    def check_values(self, kind: Kind) -> None:
        if not kind.is_validated_in_dbt and kind.table not in self._checked_tables:
            self._checked_tables.add(kind.table)
            columns = [
                replace(column, choices=(*column.choices, *self._own_areas))
                if column is AREA
                else column
                for column in kind.layout.columns
            ]
            kind = replace(kind, layout=replace(kind.layout, columns=columns))
            repeats = Repeats(self._connection, kind, self._files)
            repeats.resolve()
            for label, row, warning in repeats.warnings:
                insert_rows(
                    self._connection,
                    "notes",
                    [_note(label, cause=warning, message=warning, row=row)],
                )
            short = [
                _note(label, cause="short_sum", message=_SHORT_SUM, row=row)
                for label, row in repeats.short_sums
            ]
            insert_rows(self._connection, "notes", short)
            headers = {file_id: file.table.header for file_id, file in self._files.items()}
            problems = list(value_problems(self._connection, kind, headers))
            # Rows whose keys cannot be read would all seem to be repeats.
            for problem in problems or repeats.errors:
                self.fail(kind, problem)

    def load(self, file: InputFile) -> None:
        if not (reading := self._known.reading_of(file)):
            reading = Reading(records=[], notes=[])
            self._reading = reading
            failures = self._failure_count
            self._read(file)
            if self._failure_count == failures:
                self._known.remember(file, reading)
        for record in reading.records:
            self._file_count += 1
            record |= {
                "file_number": self._file_count,
                "input_id": file.source.input_id(),
                "component": record["component"] or Path(file.label).name.split(".")[0],
                "rows_before": self._rows_before,
            }
            self._rows_before += record["data_rows"]
        insert_rows(self._connection, "files", reading.records)
        insert_rows(self._connection, "notes", reading.notes)

    def _read(self, file: InputFile) -> None:
        kind = kinds()[file.source.kind]
        label = file.label
        tables = 0
        others = []
        try:
            file_options.require_applicable(kind, file.options)
            for member in members(file.path, self._scratch):
                label = f"{file.label}/{member.name}" if member.name else file.label
                if file.options.sheet is not None and member.format != "text":
                    label += f" [{file.options.sheet}]"
                try:
                    self._load_member(kind, file, member, label)
                    tables += 1
                except NoSuchTableError as error:
                    others.append((label, error))
        except QueryError as error:
            problem = study_problem(
                f"the `query` of {label} failed: {error}",
                code=error.code,
                file=self._study_file.path.name,
                line=self._study_file.line_of("query", file.options.query or ""),
            )
            self.fail(kind, problem)
            return
        except ReadError as error:
            self.fail(kind, error.in_file(label))
            return
        for label, cause in others:
            if tables:
                self._note(label, "other", f"skipped, as it holds no table of {kind.table}")
            else:
                self.fail(kind, cause.in_file(label))
        if not tables and not others:
            self.fail(kind, problem_at("the archive is empty", code="file_empty", file=file.label))

    def _load_member(self, kind: Kind, file: InputFile, member: Member, label: str) -> None:
        table = _table_in(member, kind, file.options)
        label = label if table.has_own_rows else f"{label} (result of `query`)"
        self._last_id = max(self._last_id, self._file_count + len(self._reading.records)) + 1
        self._file_id = self._known.new_id() if kind.table == KEPT_TABLE else self._last_id
        # A packed file is gone by the time that its rows are compared, so keep what that needs.
        table = table.in_memory() if kind.key or kind.parts_key else table
        goal = self._study_file.study.escapement_goal
        covariates = goal.covariates_of(file.source) if goal else []
        if kind.other_columns == "indices":
            run_headings.settle_columns(table, file.options, covariates)
        file_options.require_no_clash(table.header)
        reader = Cells(table.header, file.options)
        remarks = [
            *table.remarks,
            *file_options.read_brood_years_as_such(kind, table.header),
            *file_options.heading_warnings(kind, table.header, file.options),
        ]
        wanted = self._selectors if kind.other_columns == "selectors" else covariates
        others = other_columns.columns_to_read(kind, table.header, file.options, wanted)
        used = {*reader.places, *dict(others)}
        remarks += other_columns.unused_numbers(kind, table, used)
        constants = {
            name: value
            for name, value in file.options.constants.items()
            if run_headings.INDEX.fullmatch(name)
        }
        rows = 0
        for name, batch in _read_ahead(
            text_batches(
                kind, table, reader, file_id=self._file_id, others=others, constants=constants
            )
        ):
            insert_batch(self._connection, name, batch)
            if name == kind.table:
                rows += len(batch)
        if kind.other_columns == "periods":
            # The first is the carcass's tag, or the survey's number.
            periods = dict(others).values()
            unused = [name for name in table.header.others().values() if name not in periods]
            for name in unused[1:]:
                self._note(label, "period", f"the column `{name}` is not a period, and is ignored")
        for cause, remark in reader.remarks(rows):
            self._note(label, cause, remark)
        if rows == 0:
            self._note(label, "empty", "the file has a header and no rows")
        for row, text in table.skipped:
            self._reading.notes.append(
                _note(
                    label,
                    cause="note",
                    message=f"read as a note, not as data: {text[:80]}",
                    row=row,
                )
            )
        stated = notations.decimal_constants(file.options.constants)
        numbers = self._numbers(kind, is_scaled=file.options.scale is not None)
        mark = file.options.decimal_mark or conventions.decimal_mark(
            (sample for sample in numbers if sample.column not in stated), table.separator
        )
        raw = RawRows(
            self._connection, kind, header=table.header, file_id=self._file_id, others=others
        )
        for row in sorted(set(short_sums_of_columns(raw, mark))):
            self._reading.notes.append(_note(label, cause="short_sum", message=_SHORT_SUM, row=row))
        remarks += self._rewrite(raw, options=file.options, mark=mark)
        for remark in remarks:
            self._note(label, remark, remark)
        self._files[self._file_id] = LoadedFile(
            label=label, table=table, options=file.options, decimal_mark=mark
        )
        header = table.header
        record = {
            "file_id": self._file_id,
            "input_kind": file.source.kind,
            "source_file": label,
            "sha256": file.sha256,
            "component": file.options.component or Path(member.name).name.split(".")[0],
            "header_row": table.header_row,
            "data_rows": rows,
            "note_rows": len(table.skipped),
            "headings": list(table.header.cells),
            "columns_found": [*header.positions, *header.constants, *(name for _, name in others)],
            "columns_read": _columns_read(kind, header, used, others),
            "headings_unused": [
                *(name for at, name in header.others().items() if at not in used),
                *(header.cells[at] for at in sorted(header.ignored)),
            ],
            "sums_rows": None if file.options.sum_rows is None else bool(file.options.sum_rows),
            "rows_left_out": reader.rows_left_out,
            "decimal_mark": mark,
            "date_order": file.options.date_order or conventions.date_order(self._dates(kind)),
        }
        self._reading.records.append(record)

    def _rewrite(self, rows: RawRows, options: FileOptions, mark: str) -> list[str]:
        """Apply the keys that change a loaded file's values. Returns warnings."""
        if mark == ",":
            notations.write_constants_with_commas(rows, options.constants)
        notations.add_columns(rows, mark)
        warnings = list(notations.years_from_dates(rows))
        if options.age_notation != "total":
            warnings += notations.total_ages(rows, options.age_notation)
        if options.scale is not None:
            apply_scale(rows, options.scale, mark)
        if blank := drop_blank_rows(self._connection, rows.kind, rows.file_id):
            warnings.append(f"rows {ranges(blank)} have no values, and are skipped as not surveyed")
        return warnings

    def _numbers(self, kind: Kind, *, is_scaled: bool) -> Iterator[conventions.Sample]:
        for column in kind.layout.columns:
            if column.type in ("integer", "number", "count"):
                is_whole = column.type == "integer" or (column.type == "count" and not is_scaled)
                yield from self._samples(kind.table, column.name, "[.,]", is_whole=is_whole)
        if kind.other_columns not in ("ignored", "selectors"):
            yield from self._samples(f"{kind.table}_cells", "value", "[.,]", is_whole=not is_scaled)

    def _dates(self, kind: Kind) -> Iterator[conventions.Sample]:
        for column in kind.layout.columns:
            if column.type == "date":
                yield from self._samples(kind.table, column.name, r"^\d\d?[/.-]")

    def _samples(
        self, table: str, column: str, pattern: str, *, is_whole: bool = False
    ) -> Iterator[conventions.Sample]:
        found = self._connection.execute(
            f"""
            select "{column}", min(source_row), {"min(name)" if table.endswith("_cells") else "null"}
            from raw.{table} where file_id = ?
            group by 1 having regexp_matches("{column}", ?) order by 2, 1
            """,
            [self._file_id, pattern],
        ).fetchall()
        return (
            conventions.Sample(column=name or column, value=part, row=row, is_whole=is_whole)
            for value, row, name in found
            for part in value.split(PART_BREAK)
        )

    def _note(self, label: str, cause: str, message: str) -> None:
        self._reading.notes.append(_note(label, cause, message))
