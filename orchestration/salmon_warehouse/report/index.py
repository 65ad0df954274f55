"""Put the report together."""

import shutil
from pathlib import Path
from types import ModuleType

from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.packages import modules_of
from salmon_warehouse.common.paths import PACKAGE
from salmon_warehouse.report import drawing, overview
from salmon_warehouse.report.figure import COLOURS, Figure
from salmon_warehouse.report.rendering import render
from salmon_warehouse.report.site import LONG_CELL, Site, unused_name


def subjects() -> list[ModuleType]:
    found = [one for one in modules_of("salmon_warehouse.report.pages") if hasattr(one, "SECTIONS")]
    return sorted(found, key=lambda module: module.PLACE)


def write_report(connection: Connection, folder: Path) -> None:
    site = Site(connection)
    first = site.page("index", "Overview", "")
    for subject in subjects():
        for add in subject.SECTIONS:
            add(site)
    verdict = overview.fill_first_page(site, first)
    overview.add_quality(site)

    shutil.copytree(PACKAGE / "report" / "assets", folder / "assets", copy_function=shutil.copyfile)
    _save_figures(site, folder / "figures")
    (run,) = site.rows("from refresh_runs order by refresh_id desc limit 1")
    shared = {
        "site": site,
        "run": run,
        "long_cell": LONG_CELL,
        "verdict": verdict,
        "has_lineage": (folder / "lineage.html").exists(),
    }
    for page in site.pages:
        render(
            "page.html",
            folder / page.file,
            page=page,
            figures=list(map(_for_browser, page.figures)),
            **shared,
        )


def _for_browser(figure: Figure) -> dict[str, object]:
    names = ("title", "table", "x", "y", "value", "marks", "options", "is_simulated")
    return {"colours": COLOURS, **{name: getattr(figure, name) for name in names}}


def _save_figures(site: Site, folder: Path) -> None:
    folder.mkdir()
    taken: set[str] = set()
    for page in site.pages:
        for figure in page.figures:
            for title, chosen in figure.files.items():
                if marks := figure.shown(chosen):
                    taken.add(name := unused_name(title, taken))
                    subtitle = ", ".join(
                        ([page.title] if page.group == "Stocks" else [])
                        + list(figure.in_full(chosen).values())
                    )
                    drawing.save(figure, marks, subtitle, folder / f"{name}.svg")
