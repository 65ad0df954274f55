"""Fail a whole run of the tests if it leaves a check unfired or a study key unset.

The helpers note what each test does. It counts if the test passes and runs everywhere.
A check counts when `says`, `warns` or `rejects` finds its message, or when a query returns its code
to a test file that names the code. A key counts when a study that sets it is read without error.
"""

import re
from functools import cache

import pytest
from pydantic import BaseModel

from salmon_warehouse.common.paths import PACKAGE
from salmon_warehouse.pipeline.publishing.check_list import catalog_of_checks
from salmon_warehouse.study import yaml_text
from salmon_warehouse.study.document import Study
from salmon_warehouse.study.file import sections_in
from salmon_warehouse.study.sections.cohorts import Stock

NO_SHARED_DATA = "needs the agency data in ../shared, which is not distributed"
CODES = {check["check_id"].split(".")[0] for check in catalog_of_checks()}

# What the running test has done.
_recognized = set()
_returned = set()
_keys = set()


def note_message(check_id):
    _recognized.add(check_id.split(".")[0])


def note_query(query, parameters, rows):
    """Note the codes in the rows, and the code that the query asked for if it found any."""
    _returned.update(_codes_in(rows))
    if rows and any(rows[0]):  # a count of zero has found nothing
        _returned.update(_codes_in([re.findall(r"\bcode = '(\w+)'", query)]))
        if "code = ?" in query:
            _returned.update(_codes_in(parameters))


def note_study(study):
    _keys.update(keys_set(study))


def _codes_in(values):
    for value in values:
        if isinstance(value, str):
            if value in CODES:
                yield value
        elif isinstance(value, list | tuple):
            yield from _codes_in(value)


@cache
def _codes_named_in(path):
    return CODES & set(re.findall(r"""["'](\w+)["']""", path.read_text(encoding="utf-8")))


def keys_set(value):
    """The keys that are stated at or below a section, as `Section.key`."""
    if isinstance(value, Stock) and any(
        name.startswith("sensitivity:") for name in value.scenarios
    ):
        yield "Stock.sensitivity"  # the reader has replaced it with these scenarios
    if isinstance(value, BaseModel):
        for name in value.model_fields_set:
            yield _key(type(value), name)
            yield from keys_set(getattr(value, name))
    elif isinstance(value, dict | list):
        for one in value.values() if isinstance(value, dict) else value:
            yield from keys_set(one)


def all_keys(section=Study):
    for name, field in section.model_fields.items():
        yield _key(section, name)
        for part in set(sections_in(field.annotation)) - {section}:
            yield from all_keys(part)


def keys_of_demo():
    text = (PACKAGE / "demo" / "study.yml").read_text(encoding="utf-8")
    return set(keys_set(Study.model_validate(yaml_text.parse(text))))


def _key(section, name):
    return f"{section.__name__}.{name}"


def _runs_everywhere(item):
    is_left_out = item.get_closest_marker("long") or item.get_closest_marker("slow")
    reasons = [mark.kwargs.get("reason") for mark in item.iter_markers("skipif")]
    return not is_left_out and NO_SHARED_DATA not in reasons


class Completeness:
    """A pytest plugin. Workers send their notes to the main process with each test's report."""

    def __init__(self):
        self.codes = set()
        self.keys = set()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self, item, call):
        report = yield
        if call.when == "call" and report.passed and _runs_everywhere(item):
            report.codes = sorted(_recognized | (_returned & _codes_named_in(item.path)))
            report.study_keys = sorted(_keys)
        if call.when == "teardown":
            for notes in (_recognized, _returned, _keys):
                notes.clear()
        return report

    def pytest_runtest_logreport(self, report):
        self.codes.update(getattr(report, "codes", ()))
        self.keys.update(getattr(report, "study_keys", ()))

    def gaps(self):
        unset = set(all_keys()) - self.keys - keys_of_demo()
        return [
            *(f"No test makes the check {code} fire." for code in sorted(CODES - self.codes)),
            *(f"No tested study sets the key {key}." for key in sorted(unset)),
        ]

    def pytest_sessionfinish(self, session, exitstatus):
        is_worker = hasattr(session.config, "workerinput")
        has_ended = exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED)
        if is_worker or not has_ended or session.config.option.collectonly:
            return
        if gaps := self.gaps():
            terminal = session.config.pluginmanager.get_plugin("terminalreporter")
            terminal.write_line("\n" + "\n".join(gaps), red=True)
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
