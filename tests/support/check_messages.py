"""Recognize a check's message by its row of the catalog, so that no test depends on the wording."""

import re
from string import Formatter

from salmon_warehouse.pipeline.publishing.check_list import catalog_of_checks
from support.completeness import note_message

CHECKS = {check["check_id"]: check for check in catalog_of_checks()}


def says(text, check_id, /, at=None, **values):
    """Whether the text holds this check's message with these values, after the file and row `at`.

    A value is a number, or the text that the message shows for it.
    """
    check = CHECKS[check_id]
    # A remedy that needs a value is omitted without it, and so is looked for only if the test gives one.
    needed = {name for _, name, _, _ in Formatter().parse(check["remedy"]) if name}
    remedy = check["remedy"] if not needed or needed & values.keys() else ""
    parts = list(Formatter().parse(f"{check['message']} {remedy}".strip()))
    assert values.keys() <= {name for _, name, _, _ in parts}, f"{check_id} has no such value"
    pattern = "" if at is None else re.escape(f"{at}: ")
    for words, name, spec, _ in parts:
        pattern += re.escape(words)
        if name in values:
            # No letter or digit may touch the value, or 3 would match 13.
            value = values[name]
            written = value if isinstance(value, str) else format(value, spec)
            pattern += rf"(?<![^\W_]){re.escape(written)}(?![^\W_])"
        elif name is not None:
            pattern += ".*?"
    # A message is left as the catalog has it when its check does not give one of its values.
    is_unfilled = any(
        name and f"{{{name}{':' if spec else '}'}" in text for _, name, spec, _ in parts
    )
    if is_unfilled or re.search(pattern, text) is None:
        return False
    note_message(check_id)
    return True
