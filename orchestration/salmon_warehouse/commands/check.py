"""Find what is wrong with a study, without dbt and without writing to its output folder."""

from dataclasses import dataclass
from typing import Any

from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.database import records
from salmon_warehouse.common.errors import Problem
from salmon_warehouse.common.gaps import Gap, program_gaps
from salmon_warehouse.ingest.loader import Loaded
from salmon_warehouse.pipeline.extensions import find_extensions
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.problems import gathered_warnings, quick_errors
from salmon_warehouse.pipeline.quick_runner import Models, QuickBuild
from salmon_warehouse.pipeline.scratch import loaded_study
from salmon_warehouse.study.file import StudyFile

_CAUTIONS = "int_quality__cautions"
_HEADINGS = """
    select input_kind, list(source_file order by file_number) as files, columns_read, headings_unused
    from raw.files group by all order by min(file_number)
"""


@dataclass(frozen=True)
class Checked:
    files: list[dict[str, Any]]
    problems: list[Problem]
    warnings: list[str]
    cautions: list[dict[str, Any]]
    headings: list[dict[str, Any]]
    """The columns read and the headings not used, once for the files that are alike in those."""
    program_gaps: list[Gap]

    @property
    def errors(self) -> list[str]:
        return [problem.message for problem in self.problems]


def check(study_file: StudyFile, progress: Progress) -> Checked:
    """Every problem that the checks of the inputs find."""
    find_extensions(study_file)
    models = Models(plan_for(study_file.study))
    with loaded_study(study_file, models, progress) as (build, loaded):
        return check_loaded(build, loaded, study_file, progress)


def check_loaded(
    build: QuickBuild, loaded: Loaded, study_file: StudyFile, progress: Progress
) -> Checked:
    models = build.models
    invalid = {f"raw.{table}{part}" for table in loaded.invalid for part in ("", "_cells")}
    with progress.stage("Checking the inputs against the study"):
        build.build(
            *(name for name in models.plan.input_checks if not models.sources([name]) & invalid)
        )
        errors = list(dict.fromkeys(loaded.problems + quick_errors(build, study_file.path.name)))
        cautions = []
        if study_file.study.stocks and not errors:
            build.build(_CAUTIONS)
            query = f"select * exclude (indicates_bias) from {_CAUTIONS} order by cohort_id, code"
            cautions = records(build.connection, query)
        gaps = []
        if study_file.study.programs and not errors:
            build.build("program_cautions")
            gaps = program_gaps(build.connection)
    files = records(
        build.connection,
        "select input_kind, source_file, data_rows from raw.files order by file_id",
    )
    headings = records(build.connection, _HEADINGS)
    return Checked(
        files=files,
        problems=errors,
        warnings=gathered_warnings(build),
        cautions=cautions,
        headings=headings,
        program_gaps=gaps,
    )
