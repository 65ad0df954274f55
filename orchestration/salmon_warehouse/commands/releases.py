"""List the tagged releases in a study's files."""

from collections.abc import Iterator
from contextlib import contextmanager

from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.errors import InputError
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.quick_runner import Models
from salmon_warehouse.pipeline.scratch import loaded_study
from salmon_warehouse.study.file import StudyFile

_RELEASES = """
    select species, run, hatchery_location_code,
        min(hatchery_location_name) as hatchery,
        -- Wild fish have no hatchery, so their stock of origin tells them apart.
        if(hatchery_location_code is null, stock_location_code, null) as stock_location_code,
        if(hatchery_location_code is null, min(stock_location_name), null) as wild_stock,
        {broods}, count(*) as tag_codes,
        sum(tagged_and_clipped)::bigint as tags_released, sum(recoveries)::bigint as tags_recovered
    from release_groups
    where not starts_with(tag_code, '!') and contains(lower(concat_ws(
        ' ', hatchery_location_code, hatchery_location_name, stock_location_code, stock_location_name
    )), lower(?))
    group by 1, 2, 3, 5 {by_brood}
    order by {order}
"""


@contextmanager
def release_listing(
    study_file: StudyFile, search: str, by_brood: bool, progress: Progress
) -> Iterator[Connection]:
    """A pending result: the tagged releases of the inputs, by hatchery and run."""
    if study_file.study.inputs.releases is None:
        raise InputError(f"{study_file.path}: `inputs.releases` names no file to list")
    models = Models(plan_for(study_file.study))
    with loaded_study(study_file, models, progress, ["release_groups"]) as (build, loaded):
        if loaded.problems:
            raise InputError(*loaded.problems)
        build.build("release_groups")
        query = _RELEASES.format(
            broods="brood_year"
            if by_brood
            else "min(brood_year) || '-' || max(brood_year) as broods",
            by_brood=", brood_year" if by_brood else "",
            order="1, 3, 5, 2, 7" if by_brood else "tags_recovered desc, 1, 2, 3, 5",
        )
        yield build.connection.execute(query, [search.replace("^", " ")])
