"""YAML read as an analyst means it.

YAML 1.1 would make the tag code 062763 an octal number and the area NO false, and would keep only
the last of two equal keys.
"""

import re
from collections.abc import Hashable, Sequence
from typing import Any

import yaml

PATH_ADVICE = (
    "Write a Windows path with single quotes, as 'C:\\data\\releases.csv', or with forward slashes."
)
_MOST_REPEATED_VALUES = 200_000
_TAG = "tag:yaml.org,2002:"
_SCALARS = {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?(0|[1-9][0-9]*(_[0-9]{3})*)",
    "float": r"[-+]?([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?",
    "merge": r"<<",
}


class _Loader(yaml.SafeLoader):
    yaml_implicit_resolvers: dict[Any, Any] = {}

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    problem = f"the key `{key.value}` is given twice"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


for _name, _pattern in _SCALARS.items():
    _Loader.add_implicit_resolver(_TAG + _name, re.compile(f"^({_pattern})$"), None)


def parse(text: str) -> Any:
    loader = _Loader(text)
    try:
        node = loader.get_single_node()
    except yaml.scanner.ScannerError as error:
        if "double-quoted" in (error.context or "") and "escape" in (error.problem or ""):
            error.problem = f"a backslash cannot stand between double quotes. {PATH_ADVICE}"
        raise
    if node is None:
        return None
    sizes: dict[int, int] = {}
    if _expanded_size(node, sizes) > len(sizes) + _MOST_REPEATED_VALUES:
        problem = f"its aliases (*name) repeat over {_MOST_REPEATED_VALUES:,} values"
        raise yaml.MarkedYAMLError(problem=problem, problem_mark=node.start_mark)
    return loader.construct_document(node)


def _expanded_size(node: yaml.Node, sizes: dict[int, int]) -> int:
    """The values in a node, once every alias is written out."""
    if id(node) not in sizes:
        children = node.value if isinstance(node, yaml.CollectionNode) else []
        if isinstance(node, yaml.MappingNode):
            children = [part for pair in children for part in pair]
        sizes[id(node)] = 1 + sum(_expanded_size(child, sizes) for child in children)
    return sizes[id(node)]


def locate(text: str, keys: Sequence[str | int]) -> tuple[int, list[str]]:
    """The line of the deepest of these nested keys that the text has, and the keys it has."""
    node = yaml.compose(text, _Loader)
    line = 1
    found = []
    for key in keys:
        if isinstance(node, yaml.MappingNode):
            children = {str(name.value): (name, value) for name, value in node.value}
        elif isinstance(node, yaml.SequenceNode):
            children = {str(index): (item, item) for index, item in enumerate(node.value)}
        else:
            break
        if str(key) in children:
            marker, node = children[str(key)]
            line = marker.start_mark.line + 1
            found.append(str(key))
    return line, found


def line_of(text: str, key: str, value: str) -> int | None:
    """The first line on which a key, at any depth, has this text as its value."""
    tokens = list(yaml.scan(text, _Loader))
    for name, given in zip(tokens, tokens[2:], strict=False):
        if (getattr(name, "value", None), getattr(given, "value", None)) == (key, value):
            return int(name.start_mark.line) + 1
    return None
