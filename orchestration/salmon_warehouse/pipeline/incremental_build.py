"""A quick build in a database that earlier ones have used. It makes again only the models whose inputs differ."""

from dataclasses import dataclass, field
from itertools import count

from salmon_warehouse.common.database import Connection
from salmon_warehouse.pipeline.quick_runner import Models, QuickBuild, is_view

_MOST_ROWS_COMPARED = 20_000
_serial = count()


@dataclass
class Memory:
    """What the database holds."""

    settings: object = None
    """The content of raw.settings, the only source that changes."""
    made_from: dict[str, object] = field(default_factory=dict)
    content: dict[str, object] = field(default_factory=dict)
    """Equal for equal rows of a small table. A large table or a view counts as new whenever it is made."""


class IncrementalBuild(QuickBuild):
    def __init__(self, connection: Connection, models: Models, memory: Memory) -> None:
        super().__init__(connection, models)
        self._memory = memory

    def _make(self, name: str, cursor: Connection) -> None:
        memory = self._memory
        code = self.models.code(name)
        parents = [memory.content[parent] for parent in self.models.parents(name)]
        made_from = (code, parents, memory.settings if '"raw"."settings"' in code else None)
        if memory.made_from.get(name) == made_from:
            return
        memory.made_from.pop(name, None)
        cursor.execute(f"drop {'view' if is_view(name) else 'table'} if exists {name}")
        super()._make(name, cursor)
        memory.content[name] = next(_serial)
        if not is_view(name):
            ((rows,),) = cursor.execute(f"select count(*) from {name}").fetchall()
            if rows <= _MOST_ROWS_COMPARED:
                digest = f"select sum(hash(one_row::varchar)) from {name} as one_row"
                memory.content[name] = (rows, cursor.execute(digest).fetchall())
        memory.made_from[name] = made_from
