"""Rows of one input that share a key. They may be copies, alternatives or parts of one count."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from math import fsum, isclose

from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.errors import Problem, example, problem_at, ranges, some
from salmon_warehouse.ingest.input_specs import Kind
from salmon_warehouse.ingest.reading.tables import FoundTable
from salmon_warehouse.ingest.short_sums import Part, short_years
from salmon_warehouse.ingest.values import read_sql
from salmon_warehouse.study.base import FileOptions

_CLOSED = ("-", "closed")


@dataclass(frozen=True)
class LoadedFile:
    label: str
    table: FoundTable
    options: FileOptions
    decimal_mark: str


@dataclass(frozen=True)
class _Row:
    file_id: int
    record: int
    source_row: int
    labels: str
    """Its values that are neither key nor count."""
    key: str
    series: str
    """The component of a row of escapement, and otherwise its file."""
    texts: dict[str, str | None]
    counts: dict[str, float | None]


class Repeats:
    """The repeated keys of one kind of input. `errors` and `warnings` are filled by `resolve`."""

    def __init__(self, connection: Connection, kind: Kind, files: Mapping[int, LoadedFile]) -> None:
        self._connection = connection
        self._kind = kind
        self._files = files
        self._key = kind.parts_key or kind.key
        self._compositions = {
            column.name for column in kind.layout.columns if column.is_composition
        }
        self._of_spawners = {column.name for column in kind.layout.columns if column.has_spawners}
        self.errors: list[Problem] = []
        self.warnings: list[tuple[str, int, str]] = []
        self.short_sums: list[tuple[str, int]] = []
        """The file and first row of each sum of spawners that lacks a part."""

    def resolve(self) -> None:
        """Add up the parts where the study says so, and report the repeats that remain."""
        for groups in self._inputs() if self._key else ():
            repeated = [group for group in groups if len(group) > 1]
            options = [self._files[row.file_id].options for group in repeated for row in group]
            if repeated and all(given.sum_rows for given in options):
                of_parts = [
                    group for group in groups if self._files[group[0].file_id].options.sum_rows
                ]
                self._add_up(of_parts, options[0].sum_rows)
            elif repeated:
                self._compare(repeated, is_stated=all(given.sum_rows is False for given in options))

    def _inputs(self) -> Iterator[list[list[_Row]]]:
        """The rows of each input, grouped by key."""
        columns = self._kind.layout.columns
        key = ", ".join(read_sql(column) for column in columns if column.name in self._key)
        labels = [
            read_sql(column)
            for column in columns
            if column.name not in (*self._key, *self._kind.counts)
        ]
        cells = ", ".join(
            f"{{'name': '{name}', 'value': cells.\"{name}\"}}" for name in self._kind.counts
        )
        wide = "[]"
        joined = ""
        if self._kind.other_columns == "indices":
            # An index is a count. A covariate or a CV must be the same in all its parts.
            is_count = "not (starts_with(name, 'covariate:') or ends_with(name, '_cv'))"
            wide = "coalesce(wide.cells, [])"
            labels.append("wide.labels")
            joined = f"""left join (
                select file_id, record,
                    list({{'name': name, 'value': value}} order by position) filter ({is_count}) as cells,
                    list(value order by position) filter (not ({is_count})) as labels
                from raw.{self._kind.table}_cells group by all
            ) as wide using (file_id, record)"""
        is_escapement = self._kind.other_columns == "components"
        if is_escapement:
            wide = "if(list_contains(columns_found, 'fish'), [], coalesce(wide.cells, []))"
            joined = f"""left join (
                select file_id, record, list({{'name': name, 'value': value}} order by position) as cells
                from raw.{self._kind.table}_cells group by all
            ) as wide using (file_id, record)"""
            key += ", if(list_contains(columns_found, 'fish') and cells.component is null, files.component, '')"
            key += ", if(list_contains(columns_found, 'fish'), [], headings)"
        if self._kind.shape_key:
            key += f", {self._kind.shape_key}"
        found = self._connection.execute(
            f"""
            select input_id, row({key})::varchar, file_id, record, source_row,
                row({", ".join(["0", *labels])})::varchar,
                [(cell.name, cell.value, read_count(cell.value, decimal_mark))
                    for cell in ([{cells}] || {wide})::struct(name varchar, value varchar)[]]
            from raw.{self._kind.table} as cells join raw.files using (file_id) {joined}
            order by file_id, record
            """
        ).fetchall()
        inputs: dict[str, dict[str, list[_Row]]] = defaultdict(lambda: defaultdict(list))
        for input_id, key_text, file_id, record, row, label, values in found:
            texts = {name: text for name, text, _ in values}
            counts = {name: count for name, _, count in values}
            inputs[input_id][key_text].append(
                _Row(
                    file_id=file_id,
                    record=record,
                    source_row=row,
                    labels=label,
                    key=key_text,
                    series=key_text.partition(",")[2] if is_escapement else str(file_id),
                    texts=texts,
                    counts=counts,
                )
            )
        return (list(groups.values()) for groups in inputs.values())

    def _compare(self, groups: list[list[_Row]], *, is_stated: bool) -> None:
        """Rows that differ are an error. Equal ones count once, with a warning if they may be parts."""
        pairs = [(first, row) for first, *others in groups for row in others]
        differing = [(a, b) for a, b in pairs if (a.labels, a.counts) != (b.labels, b.counts)]
        # Whether two counts of escapement conflict depends on their components, which the models know.
        if differing and self._kind.key:
            first, row = differing[0]
            more = f" The same holds for {len(differing) - 1:,} more rows." if differing[1:] else ""
            cause = (
                f"{self._place(first)} has the same {self._key_names(row)} but other values.{more}"
            )
            self._fail(row, f"{cause} {self._choices(first, row)}".strip(), code="rows_conflict")
        elif not differing and not is_stated:
            counted = [
                (a, b) for a, b in pairs if a.file_id == b.file_id and any(a.counts.values())
            ]
            if column := next(filter(None, (self._telling_apart(*pair) for pair in counted)), None):
                self._warn(
                    counted[0][1],
                    f"{len(counted):,} rows have the same {self._key_names(counted[0][1])} and counts as an "
                    f"earlier row, and differ in `{column[0]}`. They count once. If they are parts of one "
                    "count, give `sum_rows: true`. If each repeats the whole count, give `sum_rows: false`.",
                )

    def _choices(self, first: _Row, row: _Row) -> str:
        """Both meanings that the rows may have, each with its key."""
        choices = []
        if self._kind.counts and first.labels == row.labels:
            choices.append("If they are parts of one count, add them up with `sum_rows: true`.")
        if first.file_id == row.file_id and (column := self._telling_apart(first, row)):
            name, values = column
            choices.append(
                f"If they are separate series, and only one is wanted, choose it with "
                f"{example(where={name: 'its value'})}. `{name}` has: {some(values)}."
            )
        return " ".join(choices)

    def _telling_apart(self, first: _Row, row: _Row) -> tuple[str, list[str]] | None:
        """The unused column with the fewest values among those in which two rows differ, and its values."""
        table = self._files[row.file_id].table
        numbers, columns = table.whole
        places = [numbers.index(member.source_row) for member in (first, row)]
        unused = {
            name: list(dict.fromkeys((cell or "").strip() for cell in columns[index]))
            for index, name in table.header.others().items()
            if columns[index][places[0]] != columns[index][places[1]] and name not in row.counts
        }
        return min(unused.items(), key=lambda item: len(item[1]), default=None)

    def _add_up(self, groups: list[list[_Row]], named: bool | Sequence[str] | None) -> None:
        repeated = [group for group in groups if len(group) > 1]
        counted = [
            name
            for name in repeated[0][0].counts
            if any(group[0].counts.get(name) for group in repeated)
        ]
        steady = [
            name
            for name in counted
            if all(len({row.counts.get(name) for row in group}) == 1 for group in repeated)
        ]
        if named is True and steady and steady != counted and self._kind.key:
            others = [name for name in counted if name not in steady]
            cause = (
                f"{some(steady)} is the same on all rows of a {self._key_names(repeated[0][0])}, so it may be a "
                f"total that is repeated. If it is, give {example(sum_rows=others)}. "
                f"If it is in parts too, give {example(sum_rows=counted)}."
            )
            self._fail(repeated[0][1], cause, code="rows_not_summable")
            return
        for group in repeated:
            added = list(named) if isinstance(named, list) else list(group[0].counts)
            for row in group[1:]:
                kept = [name for name in row.counts if name not in added]
                if row.labels != group[0].labels or any(
                    row.counts[n] != group[0].counts[n] for n in kept
                ):
                    cause = (
                        f"`sum_rows` cannot add this row to {self._place(group[0])}, as they differ in a "
                        "column that is not added up. Combine them in a `query`."
                    )
                    self._fail(row, cause, code="rows_not_summable")
                    return
            self._write(group, {name: self._total(group, name) for name in added})
        self._warn_of_parts(groups, counted, named)
        self._warn_of_shares(repeated, named)

    def _total(self, group: list[_Row], name: str) -> str | None:
        """The sum as text. It is unknown if a part is, and an unreadable part stays to be reported."""
        parts = [(row.texts[name], row.counts[name]) for row in group]
        if name == "effort":
            parts = [part for part in parts if str(part[0]).lower() not in _CLOSED] or parts
        if name in self._compositions:
            parts = [part for part in parts if part[0] is not None] or parts
        if unread := [text for text, count in parts if count is None or count < 0]:
            return next(filter(None, unread), None)
        total = f"{fsum(count or 0 for _, count in parts):.15g}"
        is_preliminary = any(text and text.endswith(("*", "]")) for text, _ in parts)
        total = total.replace(".", self._files[group[0].file_id].decimal_mark)
        return f"{total}*" if is_preliminary and not self._kind.key else total

    def _write(self, group: list[_Row], totals: dict[str, str | None]) -> None:
        table = self._kind.table
        first = [group[0].file_id, group[0].record]
        its_row = "file_id = ? and record = ?"
        for name, total in totals.items():
            if name in self._kind.counts:
                self._connection.execute(
                    f'update raw.{table} set "{name}" = ? where {its_row}', [total, *first]
                )
            else:
                self._connection.execute(
                    f"update raw.{table}_cells set value = ? where name = ? and {its_row}",
                    [total, name, *first],
                )
        self._connection.executemany(
            f"delete from raw.{table} where {its_row}",
            [[row.file_id, row.record] for row in group[1:]],
        )

    def _warn_of_parts(
        self, groups: list[list[_Row]], counted: list[str], named: bool | Sequence[str] | None
    ) -> None:
        """Sums that lack a part, or that seem to include their own total."""
        ((usual, _),) = Counter(map(len, groups)).most_common(1)
        if self._kind.other_columns == "indices":
            usual = max(map(len, groups))  # a fishery's records may begin late
        short = [group[0] for group in groups if len(group) < usual]
        if self._of_spawners:
            self._note_short_years(groups, named)
        if short and self._kind.other_columns != "components":
            self._warn(
                short[0],
                f"other sums of `sum_rows` have {usual} rows, but those that begin in rows "
                f"{ranges(row.source_row for row in short)} have fewer. A missing part counts as 0.",
            )
        long = [group for group in groups if len(group) > 2]
        for name in counted if long else ():
            parts = [[row.counts.get(name) or 0 for row in group] for group in long]
            if all(isclose(2 * max(counts), fsum(counts), rel_tol=0.005) for counts in parts):
                self._warn(
                    long[0][parts[0].index(max(parts[0]))],
                    f"its {name} equals the sum of the other rows that `sum_rows` adds it to. If it is "
                    "their total, exclude it with `where` and `not`, or it counts twice.",
                )

    def _note_short_years(
        self, groups: list[list[_Row]], named: bool | Sequence[str] | None
    ) -> None:
        """Each component has its own number of parts. The models doubt a status or a fit that such a sum enters."""
        by_series = defaultdict(list)
        # A key begins with its year.
        for group in sorted(groups, key=lambda group: group[0].key):
            by_series[group[0].series].append(group)
        places = {
            file_id: {
                number: place for place, number in enumerate(self._files[file_id].table.whole[0])
            }
            for file_id in {row.file_id for group in groups for row in group}
        }

        def as_part(row: _Row, count: str) -> Part:
            table = self._files[row.file_id].table
            place = places[row.file_id][row.source_row]
            cells = {
                name: (table.whole[1][index][place] or "").strip()
                for index, name in table.header.others().items()
                if name not in row.counts
            }
            return Part(fish=row.counts.get(count) or 0, cells=cells)

        for years in by_series.values():
            by_count = [
                short_years([[as_part(row, count) for row in group] for group in years])
                for count in (named if isinstance(named, list) else years[0][0].counts)
                # A fishery with no row may rightly have caught nothing.
                if self._kind.other_columns == "components"
                or count in self._of_spawners
                or count.startswith("index")
            ]
            is_short = map(any, zip(*by_count, strict=True))
            for first, *_ in compress(years, is_short):
                self.short_sums.append((self._files[first.file_id].label, first.source_row))

    def _warn_of_shares(self, groups: list[list[_Row]], named: bool | Sequence[str] | None) -> None:
        ages = [
            column.name
            for column in self._kind.layout.columns
            if column.is_composition and re.fullmatch(r"age_\d", column.name)
            if not isinstance(named, list) or column.name in named
        ]
        sums = [fsum(row.counts.get(age) or 0 for age in ages) for group in groups for row in group]
        for whole in (1, 100):
            if any(sums) and all(isclose(total, whole, rel_tol=0.02) for total in sums if total):
                self._warn(
                    groups[0][0],
                    "the ages of each row seem to be shares, and `sum_rows` gives every row the same weight. "
                    "If the parts differ in size, give their ages as estimated fish.",
                )

    def _key_names(self, row: _Row) -> str:
        names = self._files[row.file_id].table.header.names
        return ", ".join(name for name in self._key if name in names)

    def _place(self, row: _Row) -> str:
        return f"{self._files[row.file_id].label}, row {row.source_row}"

    def _fail(self, row: _Row, cause: str, *, code: str) -> None:
        file = self._files[row.file_id].label
        self.errors.append(problem_at(cause, code=code, file=file, row=row.source_row))

    def _warn(self, row: _Row, message: str) -> None:
        self.warnings.append((self._files[row.file_id].label, row.source_row, message))
