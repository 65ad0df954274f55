"""Building blocks of the study file's sections."""

import codecs
import hashlib
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    StrictBool,
    Tag,
    ValidationInfo,
    field_validator,
    model_serializer,
    model_validator,
)

from salmon_warehouse.common.errors import suggestion

BASELINE = "baseline"
_SMALLEST = 1e-15
_LARGEST = 1e12


class SettingError(ValueError):
    """An error of a study file that has a code of its own.

    A validator's plain `ValueError` has the code `keys_inconsistent`.
    """

    def __init__(self, message: str, *, code: str) -> None:
        super().__init__(message)
        self.code = code


def _ascending(years: tuple[int, int]) -> tuple[int, int]:
    if years[0] > years[1]:
        raise SettingError("give the first year and then the last", code="setting_invalid")
    return years


def listed(value: Any) -> Any:
    """Let one value stand for a list of one."""
    return value if isinstance(value, list | tuple) else [value]


Name: TypeAlias = Annotated[str, Field(min_length=1)]
Text: TypeAlias = Annotated[
    str, BeforeValidator(lambda value: str(value).lower() if isinstance(value, bool) else value)
]
Texts: TypeAlias = Annotated[list[Text], BeforeValidator(listed)]
Positive: TypeAlias = Annotated[float, Field(gt=0)]
Year: TypeAlias = Annotated[int, Field(ge=1900, le=2100)]
Years: TypeAlias = Annotated[tuple[Year, Year], AfterValidator(_ascending)]
YearList: TypeAlias = Annotated[list[Year], BeforeValidator(listed)]
Month: TypeAlias = Annotated[int, Field(ge=1, le=12)]
Age: TypeAlias = Annotated[int, Field(ge=2, le=9)]
Fraction: TypeAlias = Annotated[float, Field(ge=0, le=1)]
Probability: TypeAlias = Annotated[float, Field(gt=0, lt=1)]
Mortality: TypeAlias = Annotated[float, Field(ge=0, lt=1)]
Inches: TypeAlias = Annotated[float, Field(ge=0, le=60)]
Replicates: TypeAlias = Annotated[int, Field(ge=0, le=1_000_000)]


def _numbers_in(value: object) -> Iterator[float]:
    """Those of a key's own value. Text, and sections below it, have none."""
    if isinstance(value, int | float):
        yield value
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _numbers_in(item)
    elif isinstance(value, dict) and all(isinstance(item, int | float) for item in value.values()):
        yield from value.values()


class Section(BaseModel):
    """A mapping of the study file. It rejects keys that it does not know."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False
    )

    @field_validator("*")
    @classmethod
    def _of_ordinary_size(cls, value: Any, field: ValidationInfo) -> Any:
        """Calculations with a number beyond these limits would overflow."""
        for number in _numbers_in(value) if field.field_name != "seed" else ():
            if number and not _SMALLEST <= abs(number) <= _LARGEST:
                raise SettingError(
                    f"give a number from {_SMALLEST:g} to {_LARGEST:g} in size",
                    code="setting_out_of_range",
                )
        return value

    def variants(self) -> dict[str, Self]:
        """The baseline and then each scenario."""
        return {BASELINE: self}


Cell: TypeAlias = Annotated[Text, BeforeValidator(lambda value: "" if value is None else value)]
"""A value of a table, where `null` is a blank."""
CellList: TypeAlias = Annotated[list[Cell], Field(min_length=1), BeforeValidator(listed)]


class Exclusion(Section):
    """The `{not: ...}` of a `where`."""

    values: CellList = Field(alias="not")


Condition: TypeAlias = Annotated[
    Annotated[CellList, Tag("values")] | Annotated[Exclusion, Tag("exclusion")],
    Discriminator(lambda value: "exclusion" if isinstance(value, dict | Exclusion) else "values"),
]
Heading: TypeAlias = Annotated[
    Annotated[Text, Tag("one")] | Annotated[list[Text], Field(min_length=1), Tag("several")],
    Discriminator(lambda value: "several" if isinstance(value, list) else "one"),
]


class FileOptions(Section):
    """A path or glob, and what cannot be told from its files alone."""

    path: Name
    columns: dict[str, Heading | None] = {}
    sheet: str | None = None
    component: Name | None = None
    encoding: str | None = None
    date_order: Literal["month_first", "day_first"] | None = None
    decimal_mark: Literal[".", ","] | None = None
    header_rows: Annotated[int, Field(ge=1, le=3)] | None = None
    where: dict[Name, Condition] = {}
    values: dict[Name, dict[Cell, Text | None]] = {}
    missing: Texts = []
    scale: Positive | dict[Name, Positive] | None = None
    constants: dict[Name, Text] = {}
    ignore: Texts = []
    sum_rows: StrictBool | Annotated[list[Name], Field(min_length=1)] | None = None
    age_notation: Literal["total", "european", "gilbert_rich"] = "total"
    query: Name | None = None

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str | None) -> str | None:
        try:
            if name is not None:
                "".encode(codecs.lookup(name).name)
        except LookupError:
            raise SettingError(f"`{name}` is not a text encoding", code="setting_invalid") from None
        return name


class FetchedFiles(FileOptions):
    """Files that `fetch` saves, which are inputs although the study does not list them."""


class Source(Section):
    """One input of the study: files of one kind that are read as one table."""

    kind: str
    files: Annotated[list[FileOptions], Field(min_length=1)]

    @model_validator(mode="after")
    def _component_is_of_escapement(self) -> Self:
        if self.kind != "escapement" and any(file.component for file in self.files):
            raise ValueError("only a file of escapement takes `component`")
        return self

    @model_serializer
    def input_id(self) -> str:
        """The name by which settings find this input's rows. Equal sources share it."""
        names = ", ".join(file.path for file in self.files)
        options = [file.model_dump(exclude={"path"}, exclude_defaults=True) for file in self.files]
        if any(options):
            return f"{names} ({hashlib.sha256(repr(options).encode()).hexdigest()[:8]})"
        return names


def source_of(kind: str) -> BeforeValidator:
    """Read a path, a glob, a mapping with `path`, or a list of these, as a `Source`."""

    def convert(value: Any) -> Any:
        if value is None or isinstance(value, Source):
            return value
        files: list[Any] = []
        for entry in listed(value):
            keys = entry if isinstance(entry, dict) else {"path": entry}
            if isinstance(entry, FetchedFiles) or "path" not in keys:
                files.append(entry)
            else:
                files += [{**keys, "path": path} for path in listed(keys["path"])]
        return {"kind": kind, "files": files}

    return BeforeValidator(convert)


class WithPath(Section):
    """A section that takes `path` and its options beside its own keys, or just a path."""

    @model_validator(mode="before")
    @classmethod
    def _gather_file_keys(cls, values: Any) -> Any:
        if isinstance(values, str | list):
            return {"path": values}
        if not isinstance(values, dict) or "path" not in values:
            return values
        of_file = FileOptions.model_fields.keys() - cls.model_fields.keys() | {"path"}
        own = {key: value for key, value in values.items() if key not in of_file}
        return {**own, "path": {key: value for key, value in values.items() if key not in own}}


def sources_in(value: object) -> Iterator[Source]:
    """Every `Source` below a section."""
    if isinstance(value, Source):
        yield value
    elif isinstance(value, BaseModel):
        yield from sources_in(list(vars(value).values()))
    elif isinstance(value, dict):
        yield from sources_in(list(value.values()))
    elif isinstance(value, list):
        for item in value:
            yield from sources_in(item)


def require_known(name: str, known: Any, what: str) -> None:
    if name not in known:
        raise SettingError(
            f"there is no {what} `{name}`.{suggestion(name, known)}", code="name_unknown"
        )


class WithScenarios(Section):
    """A section whose `scenarios` are copies of it with some keys changed."""

    scenarios: dict[Name, Self] = {}
    """Named copies of this entry with some keys replaced whole. The unchanged one is `baseline`."""

    @model_validator(mode="before")
    @classmethod
    def _expand_scenarios(cls, values: Any) -> Any:
        if not isinstance(values, dict) or not isinstance(values.get("scenarios"), dict):
            return values
        baseline = {key: value for key, value in values.items() if key != "scenarios"}
        scenarios = {}
        for name, changes in values["scenarios"].items():
            if name == BASELINE:
                raise ValueError(f"`{BASELINE}` names the unchanged settings, not a scenario")
            if isinstance(changes, dict) and "scenarios" in changes:
                raise ValueError(f"the scenario `{name}` cannot have scenarios of its own")
            scenarios[name] = {**baseline, **changes} if isinstance(changes, dict) else changes
        return {**baseline, "scenarios": scenarios}

    def variants(self) -> dict[str, Self]:
        return {BASELINE: self, **self.scenarios}
