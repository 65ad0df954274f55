"""What a study needs built. A published table or a check is tagged with the sections that call for it."""

from dataclasses import dataclass

from salmon_warehouse.common.catalog import PublishedTable, checks, published_tables
from salmon_warehouse.study.document import Study

_AFTER_ESTIMATES = "after_estimates"
"""The tag of a check that looks at results, and so is no check of the inputs."""


EVERY_STUDY = "every_study"
"""The tag of a published table that needs no section."""


@dataclass(frozen=True)
class Plan:
    sections: list[str]
    tables: list[PublishedTable]
    empty: list[PublishedTable]
    """The tables of absent sections, which are published with no rows."""
    checks: list[str]

    @property
    def input_checks(self) -> list[str]:
        return [name for name in self.checks if _AFTER_ESTIMATES not in checks()[name]]


def plan_for(study: Study) -> Plan:
    sections = {
        name for name, field in Study.model_fields.items() if getattr(study, name) != field.default
    } | {EVERY_STUDY}
    tags = {tag for table in published_tables() for tag in table.tags}.union(*checks().values())
    return Plan(
        sorted(sections & tags),
        [table for table in published_tables() if table.tags & sections],
        [table for table in published_tables() if not table.tags & sections],
        [name for name, tags in checks().items() if tags & sections],
    )
