"""Print the reference of the study file's keys, `docs/study-keys.md`, from its schema."""

import json
from collections.abc import Iterator
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from salmon_warehouse.study.base import Section, Source
from salmon_warehouse.study.descriptions import descriptions
from salmon_warehouse.study.document import Study
from salmon_warehouse.study.file import sections_in

_PREFACE = """\
# Keys of the study file

`make docs` writes this page from the schema that validates the file. [The study file](study-file.md) has examples.
Required keys are in **bold**, and NAME is a name of your choice. A *file* is a path, glob, list or mapping, as
[Inputs](inputs.md#file-keys) describes. A range of years is the first and the last: `[2001, 2010]`. The defaults are
those of format 2.
"""
_ALL_YEARS = (1900, (1900, 2100))


def reference() -> str:
    return "\n".join([_PREFACE, *_section(Study, [])])


def _section(section: type[Section], path: list[str]) -> Iterator[str]:
    heading = f"`{'.'.join(path)}`" if path else "Top level"
    yield from (f"{'##' if len(set(path) - {'NAME'}) < 2 else '###'} {heading}", "")
    yield from ("| key | values | default | meaning |", "|---|---|---|---|")
    meanings = descriptions(section)
    for key, field in section.model_fields.items():
        name = f"**`{key}`**" if field.is_required() else f"`{key}`"
        yield f"| {name} | {_values(field.annotation)} | {_default(field)} | {meanings[key]} |"
    yield ""
    for key, field in section.model_fields.items():
        for part in set(sections_in(field.annotation)) - {section, Source}:
            yield from _section(
                part, [*path, key, *(["NAME"] if get_origin(field.annotation) is dict else [])]
            )


def _values(annotation: Any) -> str:
    if Source in sections_in(annotation):
        return "file"
    if get_origin(annotation) is dict:
        return ""
    if get_origin(annotation) is Literal:
        return ", ".join(f"`{value}`" for value in get_args(annotation))
    return ", ".join(filter(None, map(_values, get_args(annotation))))


def _default(field: FieldInfo) -> str:
    value = field.default
    if field.is_required() or isinstance(value, Section) or value in (None, [], {}, ()):
        return ""
    return "all" if value in _ALL_YEARS else f"`{json.dumps(value).replace(chr(34), '')}`"


if __name__ == "__main__":
    print(reference(), end="")
