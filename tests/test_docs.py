"""The manual's commands and queries run, and its generated pages are current."""

import re
import sys
from pathlib import Path

import pytest

from benchmarks import published as published_figures
from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.pipeline.publishing.dictionary import dictionary
from salmon_warehouse.study.reference import reference
from support.manual import DOCS, TUTORIALS, blocks, run_tutorial, text_of
from support.running import ROOT

PAGES = [ROOT / "README.md", ROOT / "expectations" / "README.md", *sorted(DOCS.glob("*.md"))]


@pytest.mark.long
@pytest.mark.parametrize(("page", "folder", "outputs"), TUTORIALS)
def test_a_tutorial(tmp_path, demo_folder, page, folder, outputs):
    (tmp_path / "demo").symlink_to(demo_folder)
    run_tutorial(tmp_path, Path(sys.executable).parent, page, folder, outputs)


@pytest.mark.parametrize(
    "query", [block for _, block in blocks("cookbook.md", "sql")], ids=lambda query: query[:60]
)
def test_a_query_of_the_cookbook_gives_rows(demo, query):
    assert demo.rows(query)


def test_the_cookbook_connects_from_python(tmp_path, demo_folder, monkeypatch, capsys):
    (tmp_path / "demo").symlink_to(demo_folder)
    monkeypatch.chdir(tmp_path)
    ((_, code),) = blocks("cookbook.md", "python")
    exec(code, {})
    assert "butte_spring" in capsys.readouterr().out


def test_the_table_dictionary_is_current():
    assert text_of("tables.md") == dictionary(), "run `make docs`"


@pytest.mark.long
@pytest.mark.parametrize("study", ["demo", "Central Valley"])
def test_the_published_figures_are_current(request, study):
    if study == "demo":
        output = request.getfixturevalue("demo_folder") / "output"
    else:
        output = request.getfixturevalue("central_valley_output")
    lines = set(published_figures.table({study: output}))
    assert len(lines) > 10
    assert not lines - set(text_of("published.md").splitlines()), "run `make published`"


def test_the_reference_of_keys_is_current():
    assert text_of("study-keys.md") == reference(), "run `make docs`"


def test_the_glossary_names_only_published_columns_and_tables():
    known = {
        name
        for table in published_tables()
        for name in (table.name, *(one.name for one in table.columns))
    }
    rows = re.findall(r"^\| (`.*?) \|", text_of("glossary.md"), re.MULTILINE)
    assert len(rows) > 30
    assert not set(re.findall(r"`(\w+)`", " ".join(rows))) - known


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
