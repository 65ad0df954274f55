"""One small table as the input of a study, and what is read from it."""

import re

import yaml

from support.running import built, check
from support.studies import write_yaml

SECTIONS = {
    "broods": lambda file: {"escapement_goal": {"production": {"s": {"spawner_recruit": file}}}},
    "escapement": lambda file: {"escapement_goal": {"escapement": file}},
    "origin": lambda file: {"escapement_goal": {"origin": file}},
    "scales": lambda file: {"scale_ages": {"s": {"reads": file}}},
    "carcasses": lambda file: {"carcass_records": {"s": file}},
    "histories": lambda file: {"carcass_surveys": {"s": {"histories": file}}},
    "spawners": lambda file: {"management": {"s": {"year": 2030, "spawners": file}}},
}
READ = {
    "broods": (
        "int_goals__broods",
        "select brood_year, spawners, recruits from {} where not is_incomplete",
    ),
    "escapement": ("escapement_counts", "select year, component, fish from {}"),
    "origin": (
        "natural_origin_shares",
        "select year, site, natural_share from {} where site is not null",
    ),
    "scales": ("stg_inputs__scale_reads", "select run_year, read_age, known_age, scales from {}"),
    "carcasses": ("carcass_summary", "select origin, females, males from {}"),
    "histories": ("int_surveys__patterns", "select history, carcasses from {}"),
    "spawners": ("int_management__series", "select year, value from {}"),
}


def table_study(folder, kind, text, **keys):
    folder.mkdir(exist_ok=True)
    (folder / "table.csv").write_text(text, encoding="utf-8")
    sections = SECTIONS[kind]({"path": "table.csv", **keys})
    return write_yaml(folder, {"format": 2, "replicates": 0, "max_lag_years": None, **sections})


def read(folder, kind, text, **keys):
    model, query = READ[kind]
    tables = built(table_study(folder, kind, text, **keys), model)
    return tables.rows(f"{query.format(model)} order by all")


def messages(folder, kind, text, **keys):
    checked = check(table_study(folder, kind, text, **keys))
    return checked.errors, checked.warnings


def advised_keys(message):
    """Every key that a message proposes, as a user would paste it into the study."""
    return [yaml.safe_load(found) for found in re.findall(r"`([a-z_]+: [^`]+)`", message)]
