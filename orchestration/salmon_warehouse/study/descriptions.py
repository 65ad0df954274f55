"""What each key of the study file means: the docstring under its field.

Pydantic can collect these itself, but would then read the source at every start.
"""

import ast
import inspect
from itertools import pairwise

from salmon_warehouse.study.base import Section


def descriptions(section: type[Section]) -> dict[str, str]:
    found = {}
    for parent in (base for base in reversed(section.__mro__) if issubclass(base, Section)):
        (definition,) = ast.parse(inspect.getsource(parent)).body
        assert isinstance(definition, ast.ClassDef)
        for field, text in pairwise(definition.body):
            if isinstance(field, ast.AnnAssign) and isinstance(text, ast.Expr):
                found[ast.unparse(field.target)] = " ".join(ast.literal_eval(text.value).split())
    return found
