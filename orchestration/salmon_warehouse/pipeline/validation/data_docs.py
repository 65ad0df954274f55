"""Make Data Docs readable offline. As Great Expectations writes them, they load their libraries from the web."""

import re
import shutil
from pathlib import Path

_LIBRARIES = Path(__file__).with_name("libraries")
_STYLES = ("bootstrap.min.css", "bootstrap-table.min.css", "icons.css")
_SCRIPTS = ("jquery.min.js", "bootstrap.bundle.min.js", "bootstrap-table.min.js")
_REMOTE = re.compile(
    r"""<script[^>]*\ssrc="https?://[^>]*>\s*</script>|<(?:link|img)[^>]*\s(?:href|src)="https?://[^>]*>"""
)
_REMOTE_IN_STYLE = re.compile(r"""url\(["']?https?://[^)]*\)""")


def make_offline(docs: Path) -> None:
    shutil.copytree(_LIBRARIES, docs / "static" / "libraries")
    for tutorial in (docs / "static" / "images").glob("*.gif"):  # megabytes that no page shows
        tutorial.unlink()
    for page in docs.rglob("*.html"):
        folder = "../" * (len(page.relative_to(docs).parts) - 1) + "static/libraries"
        local = [f'<link rel="stylesheet" href="{folder}/{name}">' for name in _STYLES]
        local += [f'<script src="{folder}/{name}"></script>' for name in _SCRIPTS]
        text = _REMOTE_IN_STYLE.sub("none", _REMOTE.sub("", page.read_text(encoding="utf-8")))
        page.write_text(
            text.replace("</title>", "\n".join(["</title>", *local]), 1), encoding="utf-8"
        )
