"""The examples in the methods' docstrings give the results that they show."""

import doctest
import importlib
import pkgutil

import pytest

import salmon_methods

EXAMPLES = [
    example
    for module in pkgutil.walk_packages(salmon_methods.__path__, prefix="salmon_methods.")
    for example in doctest.DocTestFinder().find(importlib.import_module(module.name))
    if example.examples
]


def test_examples_are_found():
    assert "salmon_methods.cohorts.reconstruction.reconstruct" in [
        example.name for example in EXAMPLES
    ]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_the_example_gives_what_it_shows(example):
    report = []
    result = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert result.failed == 0, "".join(report)
