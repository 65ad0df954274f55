"""Read the manual's pages, and run its tutorials."""

import os
import re
import subprocess

from support.running import ROOT

DOCS = ROOT / "docs"
TUTORIALS = [
    ("tutorial.md", "my-study", 3),
    ("tutorial-coast.md", "my-coast", 1),
    ("tutorial-assessment.md", "my-assessment", 4),
]


def text_of(page):
    return (DOCS / page).read_text(encoding="utf-8")


def blocks(page, language=r"\w+"):
    return re.findall(rf"^```({language})\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE)


def run_tutorial(tmp_path, scripts, page, folder, outputs):
    """Shell blocks are run, YAML is added to the study, and text must have just been printed. `demo` must be there."""
    path = f"{scripts}{os.pathsep}{os.environ['PATH']}"
    printed, compared = "", 0
    for language, block in blocks(page):
        if language == "sh":
            result = subprocess.run(
                ["bash", "-euc", block.replace("salmon-warehouse demo\n", "")],
                cwd=tmp_path,
                env=os.environ | {"PATH": path},
                capture_output=True,
                encoding="utf-8",
            )
            assert result.returncode == 0, block + result.stderr
            printed = result.stdout
        elif language == "yaml":
            with (tmp_path / folder / "study.yml").open("a") as study:
                study.write(block)
        else:
            assert block.strip()
            assert block in printed
            compared += 1
    assert compared == outputs
