"""Draw the report from the quick runner's tables, without dbt, validation or the warehouse."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from salmon_warehouse.commands.check import Checked, check_loaded
from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.errors import InputError
from salmon_warehouse.common.outputs import PREVIEW
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.extensions import find_extensions
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.problems import quick_errors
from salmon_warehouse.pipeline.publishing.preview_folder import new_preview, require_replaceable
from salmon_warehouse.pipeline.quick_runner import Models
from salmon_warehouse.pipeline.scratch import loaded_study
from salmon_warehouse.report.index import write_report
from salmon_warehouse.report.site import Preview


def preview(
    study: Path,
    output: Path,
    changes: Mapping[str, Any],
    progress: Progress,
    on_bad_input: Callable[[Checked], None],
) -> str:
    """Write the pages, and say where they are. Bad input leaves the last preview as it was."""
    study_file = read_study(study, changes=changes)
    notice = Preview(changes=changes, omits_extensions=find_extensions(study_file) is not None)
    require_replaceable(output)
    plan = plan_for(study_file.study)
    with loaded_study(study_file, Models(plan), progress) as (build, loaded):
        if not loaded.problems:
            with progress.stage("Estimating"):
                build.build(*plan.checks, *(table.name for table in published_tables()))
        if loaded.problems or quick_errors(build, study_file.path.name):
            checked = check_loaded(build, loaded, study_file, progress)
            on_bad_input(checked)
            raise InputError(*checked.problems)
        with progress.stage("Drawing the report"), new_preview(output) as folder:
            write_report(build.connection, folder, preview=notice)
    return f"Wrote {output / PREVIEW / 'index.html'}\n{notice.heading}. {notice.text}"
