"""Share dbt's parse of the project between studies, since a cold parse is a quarter of a first refresh.

dbt itself checks the file against the project, and parses again whatever differs. Only a study with no extensions
shares its parse, which then holds nothing of the study but the names of its sections. A failure here is never an error.
"""

import os
import shutil
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from salmon_warehouse.pipeline.publishing.state import code_hash

_FOLDER_VARIABLE = "SALMON_WAREHOUSE_CACHE"
_PARSE = "partial_parse.msgpack"
_MOST_KEPT = 3


def borrow_parse(target: Path) -> None:
    """Give dbt's target folder the shared parse, if it has none of its own."""
    shared = _shared_file()
    if shared is None or not shared.is_file() or (target / _PARSE).exists():
        return
    with suppress(OSError):
        target.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(shared, target / _PARSE)


def share_parse(target: Path) -> None:
    """Keep the parse in dbt's target folder for other studies, if there is none yet for this version."""
    shared = _shared_file()
    if shared is None or shared.is_file():
        return
    unfinished = shared.with_name(f"{shared.stem}.{os.getpid()}")
    with suppress(OSError):
        shared.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(target / _PARSE, unfinished)
        unfinished.replace(shared)
        oldest_first = sorted(shared.parent.glob("dbt-parse-*"), key=os.path.getmtime)
        for old in oldest_first[:-_MOST_KEPT]:
            old.unlink()


def _shared_file() -> Path | None:
    """None if the user has turned sharing off."""
    folder = os.environ.get(_FOLDER_VARIABLE) or user_cache_path(
        "salmon-warehouse", appauthor=False
    )
    if folder == "off":
        return None
    dbt_version = version("dbt-core").replace(".", "_")
    return Path(folder) / f"dbt-parse-{dbt_version}-{code_hash()[:16]}.msgpack"
