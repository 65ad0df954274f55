"""Change keys of a study without touching its file."""

from collections.abc import Iterable, Mapping
from typing import Any

import yaml

from salmon_warehouse.common.errors import Problem, UsageError, suggestion
from salmon_warehouse.study import yaml_text


def parse_changes(texts: Iterable[str]) -> dict[str, Any]:
    """Changes from texts such as `stocks.fall.birth_month=4`, whose values are YAML."""
    changes = {}
    for text in texts:
        path, sign, value = text.partition("=")
        try:
            if not sign:
                raise yaml.YAMLError
            changes[path.strip()] = yaml_text.parse(value)
        except (yaml.YAMLError, RecursionError):
            cause = f"`{text}` is not a key and a value, as in stocks.fall.birth_month=4"
            raise UsageError(Problem(cause, code="change_invalid")) from None
    return changes


def changed(values: Any, changes: Mapping[str, Any]) -> Any:
    for path, value in changes.items():
        values = _with(values, path=path, value=value, above="")
    return values


def _with(section: Any, path: str, value: Any, above: str) -> dict[Any, Any]:
    """A copy of the section with one key set. A name in the path may have dots of its own."""
    if not isinstance(section := section or {}, dict):
        cause = f"`{above}` has no keys, so `{path}` cannot be set in it. Set it whole."
        raise UsageError(Problem(cause, code="change_invalid"))
    names = {str(key): key for key in section}
    fitting = [name for name in names if f"{path}.".startswith(f"{name}.")]
    name = max(fitting, key=len, default=path.partition(".")[0])
    key = names.get(name, name)
    rest = path[len(name) + 1 :]
    if rest and not fitting and above == "stocks":
        cause = f"there is no stock `{name}`.{suggestion(name, names)}"
        raise UsageError(Problem(cause, code="name_unknown"))
    return {
        **section,
        key: _with(section.get(key), path=rest, value=value, above=name) if rest else value,
    }
