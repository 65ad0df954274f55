"""The stocks that a study's `tag_list` stands for."""

import tempfile
from pathlib import Path
from typing import Any

from salmon_warehouse.common.database import connect
from salmon_warehouse.common.errors import InputError
from salmon_warehouse.ingest.files import find_files
from salmon_warehouse.ingest.loader import load_study
from salmon_warehouse.study.file import StudyFile, study_problem

_STOCKS = """
    select stock, list(distinct read_tag_code(tag_code) order by read_tag_code(tag_code)),
        min(read_year(brood_year)), max(read_year(brood_year)), max(read_integer(first_age, '.'))
    from raw.tag_list group by all order by all
"""


def listed_stocks(study_file: StudyFile) -> dict[str, Any]:
    """The keys of each stock, from a study that has a tag list and nothing else."""
    assert study_file.study.tag_list
    with tempfile.TemporaryDirectory() as folder, connect(":memory:") as connection:
        loaded = load_study(connection, study_file, find_files(study_file), Path(folder))
        if loaded.problems:
            raise InputError(*loaded.problems)
        found = connection.execute(_STOCKS).fetchall()
    if not found:
        raise InputError(
            study_problem("`tag_list` has no rows", code="file_empty", file=study_file.path)
        )
    defaults = study_file.study.tag_list.defaults
    return {
        stock: {
            "brood_years": [first, last],
            **defaults,
            "releases": {"tag_code": codes},
            **(
                {"first_age": first_age} if first_age and defaults.get("method") == "annual" else {}
            ),
        }
        for stock, codes, first, last, first_age in found
    }
