"""The JSON Schema that editors check a study file with."""

import json

import jsonschema
import pytest
import yaml

from salmon_warehouse.common.paths import PACKAGE
from salmon_warehouse.study.json_schema import study_schema
from support.running import SHARED, cli


def complaints(study):
    as_json = json.loads(json.dumps(study, default=str))
    found = jsonschema.Draft202012Validator(study_schema()).iter_errors(as_json)
    return [f"{error.json_path}: {error.message[:200]}" for error in found]


def test_init_points_editors_to_a_schema_that_its_study_meets(tmp_path):
    cli("init", tmp_path)
    text = (tmp_path / "study.yml").read_text(encoding="utf-8")
    assert text.startswith("# yaml-language-server: $schema=study.schema.json\n")
    assert json.loads((tmp_path / "study.schema.json").read_bytes()) == json.loads(
        json.dumps(study_schema())
    )
    assert not complaints(yaml.safe_load(text))


@pytest.mark.parametrize(
    "path",
    [
        PACKAGE / "demo" / "study.yml",
        *SHARED.glob("central-valley/study.yml"),
        *SHARED.glob("sacramento/study.yml"),
        *SHARED.glob("klamath/study.yml"),
    ],
    ids=lambda path: path.parent.name,
)
def test_a_valid_study_draws_no_complaint(path):
    assert not complaints(yaml.safe_load(path.read_bytes()))


@pytest.mark.parametrize(
    "study",
    [
        {"stock": {}},
        {"stocks": {"a": {"max_aeg": 4}}},
        {"stocks": {"a": {"method": "weekly"}}},
        {"inputs": {"releases": {"path": "a.csv", "shete": "b"}}},
    ],
)
def test_a_mistyped_key_or_value_is_marked(study):
    assert complaints(study)
