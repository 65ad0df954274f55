"""Find and read a study file, and word what is wrong with it."""

import hashlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

import pydantic
import yaml
from pydantic_core import ErrorDetails

from salmon_warehouse.common.encodings import decode
from salmon_warehouse.common.errors import InputError, Problem, suggestion
from salmon_warehouse.study import yaml_text
from salmon_warehouse.study.base import FileOptions, Section, SettingError, Source, sources_in
from salmon_warehouse.study.changes import changed
from salmon_warehouse.study.document import Study

_MAX_BYTES = 10_000_000


@dataclass(frozen=True)
class StudyFile:
    path: Path
    sha256: str
    study: Study

    def sources(self) -> list[Source]:
        """Each distinct input once."""
        return list(
            {(source.kind, source.input_id()): source for source in sources_in(self.study)}.values()
        )

    def line_of(self, key: str, value: str) -> int | None:
        """The line that gives a key this value, if there is one."""
        return yaml_text.line_of(decode(self.path.read_bytes()), key, value)


def study_problem(cause: str, *, code: str, file: Path | str, line: int | None = None) -> Problem:
    """A problem whose message begins with the study file and its line."""
    place = f"{file}, line {line}" if line else file
    return Problem(f"{place}: {cause}", code=code, file=str(file), row=line)


def study_path(location: Path) -> Path:
    """The study file that a file or folder on the command line stands for."""
    return location / "study.yml" if location.is_dir() else location


def parse_study(
    location: Path,
    listed_stocks: Callable[[StudyFile], dict[str, Any]],
    only: Sequence[str] = (),
    changes: Mapping[str, Any] | None = None,
) -> StudyFile:
    """The validated study. With `only`, those sections alone, whatever state the rest is in.

    `listed_stocks` gives the keys of each stock in a study's `tag_list`, which is an input file.
    """
    path = study_path(location)
    try:
        with path.open("rb") as file:
            content = file.read(_MAX_BYTES + 1)
    except OSError as error:
        cause = f"the study file cannot be read ({error.strerror})"
        raise InputError(study_problem(cause, code="study_unreadable", file=path)) from None
    if len(content) > _MAX_BYTES:
        cause = "this is too large to be a study file"
        raise InputError(study_problem(cause, code="study_unreadable", file=path))
    try:
        text = decode(content)
        values = yaml_text.parse(text)
        changes = changes or {}
        if only and isinstance(values, dict):
            values = {section: values.get(section) for section in only}
        # A listed stock can be changed by its name, so the list is read first.
        of_list = {key: value for key, value in changes.items() if key.startswith("tag_list")}
        values = _with_listed_stocks(changed(values, of_list), path, listed_stocks)
        study = Study.model_validate(changed(values, changes))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        cause = "the text is damaged. Save it as UTF-8."
        problem = study_problem(cause, code="encoding_invalid", file=path, line=line)
        raise InputError(problem) from None
    except RecursionError:
        cause = "its keys or lists are nested too deeply"
        raise InputError(study_problem(cause, code="yaml_invalid", file=path)) from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        cause = f"not valid YAML: {error.problem}"
        raise InputError(study_problem(cause, code="yaml_invalid", file=path, line=line)) from None
    except yaml.YAMLError as error:
        cause = f"not valid YAML: {str(error).splitlines()[0]}"
        raise InputError(study_problem(cause, code="yaml_invalid", file=path)) from None
    except pydantic.ValidationError as error:
        raise InputError(*dict.fromkeys(_problems(path, text, error.errors()))) from None
    return StudyFile(path.absolute(), hashlib.sha256(content).hexdigest(), study)


def _with_listed_stocks(
    values: Any, path: Path, listed_stocks: Callable[[StudyFile], dict[str, Any]]
) -> Any:
    if not isinstance(values, dict) or not values.get("tag_list"):
        return values
    alone = StudyFile(path.absolute(), "", Study.model_validate({"tag_list": values["tag_list"]}))
    stocks = listed_stocks(alone)
    stated = values.get("stocks") or {}
    if not isinstance(stated, dict):
        return values
    for name, keys in stated.items():
        is_listed = str(name) in stocks and isinstance(keys or {}, dict)
        stocks[str(name)] = {**stocks[str(name)], **(keys or {})} if is_listed else keys
    return {**values, "stocks": stocks}


def _problems(path: Path, text: str, errors: list[ErrorDetails]) -> Iterator[Problem]:
    reported = {(error["loc"], error["msg"]) for error in errors}
    for error in errors:
        location = error["loc"]
        if "scenarios" in location[1:]:
            # A scenario inherits its baseline's errors, which are reported once.
            index = location.index("scenarios", 1)
            if (location[:index] + location[index + 2 :], error["msg"]) in reported:
                continue
        line, keys = yaml_text.locate(text, location)
        if len(keys) < 3 <= len(location) and location[0] == "stocks":
            inherited = yaml_text.locate(text, ("tag_list", "defaults", *location[2:]))
            line, keys = inherited if len(inherited[1]) > 2 else (line, keys)
        cause = f"{'.'.join(keys)}: {_cause_of(error)}" if keys else _cause_of(error)
        yield study_problem(cause, code=_code_of(error), file=path, line=line if keys else None)


def _cause_of(error: ErrorDetails) -> str:
    location = error["loc"]
    match error["type"]:
        case "extra_forbidden" | "missing" if "exclusion" in location[-2:]:
            return "give a value, a list of values, or `{not: values}`"
        case "extra_forbidden":
            return f"unknown key.{suggestion(str(location[-1]), _keys_beside(location))}"
        case "missing" if isinstance(location[-1], str):
            return f"the key `{location[-1]}` is missing"
        case _ if "sum_rows" in location:
            return "give true, false, or a list of the columns to add up"
        case "missing" | "tuple_type" | "too_long":
            return f"give the first and the last, as [2001, 2010], not {error['input']!r}"
        case "model_type" | "dict_type":
            return f"keys and values are needed here, not {error['input']!r}"
        case "value_error":
            return error["msg"].removeprefix("Value error, ")
        case _:
            return f"{error['msg'].replace('Input', 'the value')}, not {error['input']!r}"


def _code_of(error: ErrorDetails) -> str:
    location = error["loc"]
    match error["type"]:
        case "extra_forbidden" | "missing" if "exclusion" in location[-2:]:
            return "setting_invalid"
        case "extra_forbidden":
            return "key_unknown"
        case "missing" if isinstance(location[-1], str):
            return "key_missing"
        case "greater_than" | "greater_than_equal" | "less_than" | "less_than_equal":
            return "setting_out_of_range"
        case "value_error":
            raised = error["ctx"]["error"]
            return raised.code if isinstance(raised, SettingError) else "keys_inconsistent"
        case _:
            return "setting_invalid"


def _keys_beside(location: tuple[str | int, ...]) -> list[str]:
    """The keys of the section that an unknown key stands in."""
    section: type[Section] = Study
    for key in location[:-1]:
        if isinstance(key, str) and key in section.model_fields:
            section = next(sections_in(section.model_fields[key].annotation), section)
    keys = list(section.model_fields)
    return [*keys, *FileOptions.model_fields] if "path" in keys else keys


def sections_in(annotation: Any) -> Iterator[type[Section]]:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        yield annotation
    for argument in get_args(annotation):
        yield from sections_in(argument)
