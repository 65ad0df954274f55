"""Print the table dictionary, `docs/tables.md`, from the dbt YAML."""

from collections.abc import Iterator

from salmon_warehouse.common.catalog import PublishedTable, published_tables

_SUBJECTS = {
    "programs": "Tagging programs",
    "cohorts": "Cohort reconstructions",
    "annual": "Fisheries and calendar years",
    "sizes": "Sizes",
    "natural": "Natural-origin fish",
    "management": "Forecasts, limits and status",
    "impacts": "Hindcast and forecast",
    "goals": "Escapement goals",
    "surveys": "Surveys and scales",
    "recoveries": "Recoveries and releases",
    "study": "Files and warnings",
    "history": "History",
    "dimensions": "Dimensions",
}
_PREFACE = """\
# Tables

`make docs` writes this page from the YAML in `models/marts`. The same words are the comments in the
database and the descriptions in `exports/datapackage.json`.

Rates are fractions, and an undefined one is null. Every table exists in every warehouse, and is
empty if the study lacks its section. A unit stands in brackets after a column's meaning.
"""


def dictionary() -> str:
    subjects: dict[str, list[PublishedTable]] = {heading: [] for heading in _SUBJECTS.values()}
    for table in published_tables():
        heading = _SUBJECTS.get(table.subject, table.subject.capitalize())
        subjects.setdefault(heading, []).append(table)
    lines = [_PREFACE, "| subject | tables |", "|---|---|"]
    for subject, tables in subjects.items():
        lines.append(f"| {subject} | {', '.join(f'[{t.name}](#{t.name})' for t in tables)} |")
    for subject, tables in subjects.items():
        lines += ["", f"## {subject}", *(line for table in tables for line in _entry(table))]
    return "\n".join(lines) + "\n"


def _entry(table: PublishedTable) -> Iterator[str]:
    yield from ("", f"### {table.name}", "", table.description, "")
    yield from ("| column | type | meaning |", "|---|---|---|")
    for column in table.columns:
        yield f"| `{column.name}` | {column.data_type} | {column.description} |"


if __name__ == "__main__":
    print(dictionary(), end="")
