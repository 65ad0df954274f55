"""Fill the HTML templates. Everything that goes into one is escaped."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup, escape

from salmon_warehouse.common.paths import PACKAGE


def _prose(text: object) -> Markup:
    """Escaped text, with `keys` set as code and reference points with their subscripts."""
    coded = re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text)))
    return Markup(re.sub(r"\b([SUF])_(MSY|ABC|OFL|gen|eq|max)\b", r"\1<sub>\2</sub>", coded))


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE / "report" / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["prose"] = _prose
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment


def rendered(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)


def render(template: str, path: Path, **values: Any) -> None:
    path.write_text(rendered(template, **values), encoding="utf-8")


def write_validation_page(folder: Path, study_name: str, outcomes: Sequence[Any]) -> None:
    """All results on one page, which leads to the Data Docs."""
    tables = {
        table: list(group) for table, group in groupby(outcomes, lambda outcome: outcome.table)
    }
    render(
        "validation.html",
        folder / "validation.html",
        study_name=study_name,
        tables=tables,
        count=len(outcomes),
    )
