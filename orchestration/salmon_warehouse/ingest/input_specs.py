"""What describes a kind of input table. Each module of `inputs` has its own kinds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Literal

from salmon_warehouse.common.catalog import management_areas
from salmon_warehouse.common.packages import modules_of
from salmon_warehouse.ingest.reading.containers import Member
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column, ColumnType
from salmon_warehouse.ingest.reading.tables import FoundTable
from salmon_warehouse.study.base import FileOptions

Reader = Callable[[Member, Layout, FileOptions], FoundTable | None]


@dataclass(frozen=True)
class Kind:
    table: str
    layout: Layout
    key: tuple[str, ...] = ()
    """Rows of one input that share these columns must agree in the others."""
    parts_key: tuple[str, ...] = ()
    """The columns that the parts of one count share, where those are not `key`."""
    shape_key: str | None = None
    """SQL that two rows must agree in too, to be repeats. The models compare rows of different shapes."""
    is_validated_in_dbt: bool = False
    """The models check its values, since whether a bad one matters depends on its row's stock."""
    other_columns: Literal[
        "ignored", "selectors", "periods", "components", "conditions", "covariates", "indices"
    ] = "ignored"
    """Which further columns go, a cell per row, into the table `<table>_cells`. See `other_columns.py`."""
    agency_reader: Reader | None = None
    """Recognizes and reads an agency's own layout, which is not a plain table."""
    second_reader: Reader | None = None
    """Is tried where the file has no table of the layout."""
    built_in: Mapping[str, Path] = field(default_factory=dict)
    """Tables that come with the product, by the name that a study gives in place of a path."""

    @property
    def counts(self) -> list[str]:
        """The columns that `sum_rows` can add up."""
        return [
            column.name
            for column in self.layout.columns
            if column.type == "count" and (self.parts_key or self.key)
        ]


@cache
def kinds() -> dict[str, Kind]:
    return {
        name: kind
        for module in modules_of("salmon_warehouse.ingest.inputs")
        for name, kind in module.KINDS.items()
    }


def optional(name: str, kind: ColumnType = "text", *aliases: str) -> Column:
    return Column(name, kind, required=False, aliases=aliases)


def if_used(column: Column) -> Column:
    return replace(column, may_be_blank=True, stops_only_if_used=True)


def words(**ours: str) -> dict[str, str | None]:
    """Synonyms from each of our words and, with commas between, the agencies' for it."""
    return {
        word: name.strip("_").replace("_", " ")
        for name, text in ours.items()
        for word in text.split(",")
    }


CLIPPED = "ad,ad clip,ad-clip,adclip,ad-clipped,clip,clipped,marked"
UNCLIPPED = "um,no clip,unclipped,unmarked,intact"
YEAR = Column("year", "year", aliases=("run_year",))
AGE = Column("age", "integer", limits=(2, 9), is_age=True)
MONTH = Column("month", "month")
AREA = Column("area", aliases=("location",), choices=management_areas())
COUNT = Column("count", "integer", required=False, limits=(0, 100_000), is_never_blank=True)
"""The fish that a row describes, in an input that otherwise has a row for each."""
READ_AGE = Column(
    "read_age", "integer", aliases=("reader_age",), may_be_blank=True, limits=(0, 9), is_age=True
)
KNOWN_AGE = replace(
    READ_AGE, name="known_age", aliases=("true_age",), guesses=("age",), required=False
)
