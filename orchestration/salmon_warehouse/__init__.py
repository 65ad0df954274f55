"""A warehouse for Pacific salmon fisheries. `estimate` and `load` are public, and every module is internal."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from salmon_warehouse.common.errors import WarehouseError

if TYPE_CHECKING:
    import pandas as pd

    from salmon_warehouse.commands.estimate import Builder

__version__ = "0.4.0"
__all__ = ["LoadedStudy", "WarehouseError", "estimate", "load"]


def estimate(
    study: str | os.PathLike[str],
    query: str | None = None,
    *,
    changes: Mapping[str, Any] | None = None,
    compare: bool = False,
) -> "pd.DataFrame":
    """Answer a query from a study's files. This is not a validated refresh, and it writes nothing.

    study: a study file, or a folder that holds study.yml.
    query: DuckDB SQL on the published tables, or a table's name. By default, a summary of the broods.
    changes: keys to set first, such as {"stocks.fall.birth_month": 4}.
    compare: put the unchanged study's figures beside the changed, in columns ending `_unchanged`.

    The frame's `attrs` has the `cautions` and `warnings`; if there are any, Python warns of that.
    Raises `WarehouseError` for a study, an input or a query that cannot be used.
    """
    return _frame(Path(study), query, changes, compare, None)


class LoadedStudy:
    """A study whose files stay loaded and cleaned between estimates. `load` makes one."""

    def __init__(self, study: str | os.PathLike[str]) -> None:
        from salmon_warehouse.commands.study_database import StudyDatabase

        self._study = Path(study).absolute()
        self._database = StudyDatabase()
        self._database.load(self._study)

    def estimate(
        self,
        query: str | None = None,
        *,
        changes: Mapping[str, Any] | None = None,
        compare: bool = False,
    ) -> "pd.DataFrame":
        """As `salmon_warehouse.estimate`. `changes` apply to this call alone."""
        return _frame(self._study, query, changes, compare, self._database.build)

    def close(self) -> None:
        """Free its memory and temporary files."""
        self._database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.close()


def load(study: str | os.PathLike[str]) -> LoadedStudy:
    """Read a study's files once, for many estimates. They are read again only if they change.

    Raises `WarehouseError` for a study or an input that cannot be used.
    """
    return LoadedStudy(study)


def _frame(
    study: Path,
    query: str | None,
    changes: Mapping[str, Any] | None,
    compare: bool,
    builder: "Builder | None",
) -> "pd.DataFrame":
    from salmon_warehouse.commands import estimate as command
    from salmon_warehouse.common.console import Silence

    answer = command.estimate(study, query, changes or {}, compare, Silence(), builder)
    frame = answer.table.to_pandas()
    frame.attrs.update(is_validated=False, cautions=answer.cautions, warnings=answer.warnings)
    if answer.cautions or answer.warnings:
        counts = f"{len(answer.cautions):,} cautions and {len(answer.warnings):,} warnings"
        warnings.warn(f"{counts}: see the frame's attrs. {command.NOT_VALIDATED}", stacklevel=3)
    return frame
