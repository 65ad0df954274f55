"""Share the tables of one test's build with the next, wherever a model's code and inputs are the same.

Most studies of the tests differ in one file or one key, so many of their models would be built to no purpose.
Python models always run, since tests compare their results under different workers and settings.
The test that compares the quick runner with dbt shares nothing.
"""

import hashlib
import re
import uuid
from collections import OrderedDict

from salmon_warehouse.pipeline.quick_runner import QuickBuild, is_view

_MOST_ROWS = 7_000
_MOST_BYTES = 300_000
_MOST_TABLES = 4_000
_TABLES = OrderedDict()
"""By what it was made from: a table's definition, its rows, and a digest of both."""


class SharedBuild(QuickBuild):
    def __init__(self, connection, models):
        super().__init__(connection, models)
        self._content = {}

    def _make(self, name, cursor):
        code = self.models.code(name)
        sources = re.findall(r'"(?:raw|previous)"\."\w+"', code)
        for source in sources:
            if source not in self._content:
                self._content[source] = _read(source, cursor)[2]
        inputs = [self._content[item] for item in (*self.models.parents(name), *sources)]
        made_from = _digest(repr((name, code, inputs)))
        if is_view(name):
            super()._make(name, cursor)
            self._content[name] = made_from
        elif "dbt.ref(" not in code and (known := _TABLES.get(made_from)):
            definition, rows, self._content[name] = known
            cursor.execute(f"create table {name} ({definition})")
            if len(rows):
                cursor.from_arrow(rows).insert_into(name)
        else:
            super()._make(name, cursor)
            definition, rows, self._content[name] = _read(name, cursor)
            if rows is not None:
                _TABLES[made_from] = (definition, rows, self._content[name])
            if len(_TABLES) > _MOST_TABLES:
                _TABLES.popitem(last=False)


def _read(name, cursor):
    """A large table is not kept, and counts as different from every other."""
    result = cursor.sql(f"from {name} limit {_MOST_ROWS}")
    columns = zip(result.columns, result.types, strict=True)
    definition = ", ".join(f'"{column}" {kind}' for column, kind in columns)
    rows = result.to_arrow_table()
    if len(rows) == _MOST_ROWS or rows.nbytes > _MOST_BYTES:
        return definition, None, uuid.uuid4().hex
    return definition, rows, _digest(definition + repr(rows.to_pydict()))


def _digest(text):
    return hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()
