"""Print the list of checks, `docs/checks.md`, from the seed `check_catalog`."""

import csv
import json
import re

from salmon_warehouse.common.error_codes import INPUT_FILE_CODES, STUDY_FILE_CODES
from salmon_warehouse.common.paths import SEEDS

_PREFACE = """\
# Checks

`make docs` writes this page from `seeds/check_catalog.csv`. The code, up to any dot, is that of the tables
`warnings`, `cautions` and `natural_cautions`.
A check of one age, calendar year, fit or harvest limit fills that row's `reason` instead.
A dbt test that only warns adds a row with the code `dbt_test_warning`.
An error stops a refresh with status 2, and a warning does not.
`doubtful` and `unusable` are [grades of an estimate](quality.md).
A name in braces is a value that the message fills in.
A name after a dot is another form of the code. A `part` is an item of a list in another message.
A brood whose caution indicates bias lacks fish, and so is no donor of rates to other broods.
`similar_warnings` joins the warnings of one cause and file.

Errors in the study file or in the form of an input file are found before the models run.
Their codes are at the end of this page.
Warnings about a file's form have the code `reader_note`.
A method that cannot be fitted, such as for too few years, gives its own reason.
If that stops a refresh, the code is `method_failed`.
"""


def catalog_of_checks() -> list[dict[str, str]]:
    with (SEEDS / "check_catalog.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def check_list() -> str:
    lines = [
        _PREFACE,
        "| code | severity | thresholds | message | remedy |",
        "|---|---|---|---|---|",
    ]
    for check in catalog_of_checks():
        thresholds = json.loads(check["thresholds"] or "{}")
        cells = [
            f"`{check['check_id']}`",
            check["severity"] + (", indicates bias" if check["indicates_bias"] == "true" else ""),
            "; ".join(f"{name.replace('_', ' ')} {value}" for name, value in thresholds.items()),
            *(re.sub(r"\{(\w+):[^ }]*\}", r"{\1}", check[part]) for part in ("message", "remedy")),
        ]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join([*lines, "", *_error_codes()]) + "\n"


def _error_codes() -> list[str]:
    lines = [
        "## Errors found before the models run",
        "",
        "These codes are in `error_details` of [`--json`](scheduling.md#errors-for-scripts).",
    ]
    for heading, codes in (("The study file", STUDY_FILE_CODES), ("Input files", INPUT_FILE_CODES)):
        lines += ["", f"### {heading}", "", "| code | meaning |", "|---|---|"]
        lines += [f"| `{code}` | {meaning} |" for code, meaning in codes.items()]
    return lines


if __name__ == "__main__":
    print(check_list(), end="")
