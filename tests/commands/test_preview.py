"""The report from the quick runner."""

import re

import pytest

from salmon_warehouse.commands.preview import preview
from salmon_warehouse.common.console import Silence
from salmon_warehouse.common.errors import UsageError
from support.running import cli
from support.studies import brood, write_study


def pages(folder):
    return {path.name: path.read_text(encoding="utf-8") for path in folder.glob("*.html")}


def drawn(study, **changes):
    preview(study, study / "output", changes, Silence(), on_bad_input=pytest.fail)
    return pages(study / "output" / "preview")


@pytest.mark.long
def test_a_preview_has_the_pages_and_figures_of_a_refresh_and_says_what_it_is(
    demo_folder, tmp_path
):
    printed = cli("preview", demo_folder, "--out", tmp_path).stdout
    assert "omits the study's extensions" in printed
    assert [path.name for path in tmp_path.iterdir()] == ["preview"]
    previewed = pages(tmp_path / "preview")
    published = pages(demo_folder / "output" / "report")
    assert previewed.keys() == published.keys() - {"validation.html"}
    figures = re.compile(r'id="figures">(.*?)</script>')
    for name, text in previewed.items():
        assert "Preview: not validated" in text
        assert "validation.html" not in text
        assert not re.search(r"[Rr]efresh 1\b", text)
        assert "Preview" not in published[name]
        assert figures.findall(text) == figures.findall(published[name]), name


def test_a_changed_setting_is_shown_and_only_a_previews_own_files_are_replaced(tmp_path):
    study = write_study(tmp_path)
    output = study / "output"
    output.mkdir()
    (output / "warehouse.duckdb").write_text("not to be opened")
    usual = drawn(study)
    changed = drawn(study, **{"stocks.fall.later_mortality": 0.4, "name": "<script>"})
    assert "stocks.fall.later_mortality=0.4" in changed["index.html"]
    assert "<script>&" not in changed["index.html"] and "&lt;script&gt;" in changed["index.html"]
    tables = re.compile(r"<table.*?</table>", re.DOTALL)
    assert tables.findall("".join(usual.values())) != tables.findall("".join(changed.values()))
    assert sorted(path.name for path in output.iterdir()) == ["preview", "warehouse.duckdb"]
    assert (output / "warehouse.duckdb").read_text() == "not to be opened"

    for name in ("notes.txt", "index.html"):
        (output / "preview" / name).write_text("mine")
        with pytest.raises(UsageError, match=name):
            drawn(study)
        assert (output / "preview" / name).read_text() == "mine"
        (output / "preview" / name).unlink()


def test_after_an_error_it_prints_what_check_prints_and_writes_nothing(tmp_path):
    recoveries = brood()
    recoveries[0]["estimated_number"] = "lost"
    study = write_study(tmp_path, recoveries)
    checked = cli("check", study, expect=2)
    previewed = cli("preview", study, expect=2)
    assert previewed.stdout == checked.stdout
    heading = "The study or its inputs cannot be used"
    assert "`lost`" in previewed.stderr
    assert previewed.stderr.split(heading)[1] == checked.stderr.split(heading)[1]
    assert not (study / "output").exists()
