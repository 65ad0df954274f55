"""Run the benchmarks named as arguments, or all. `docs/performance.md` has the figures."""

import compileall
import os
import pickle
import sys
import tempfile
import warnings
from collections import defaultdict
from dataclasses import replace
from itertools import count
from pathlib import Path

import numpy as np

import salmon_methods
import salmon_tables
import salmon_warehouse
from benchmarks import jags, studies
from benchmarks.earlier_release import earlier_release
from benchmarks.measuring import COMMAND, Cost, median, of_function, of_process, report
from benchmarks.work import models_of
from salmon_methods.cohorts.projection import project
from salmon_methods.cohorts.stock import Stock
from salmon_methods.numerics import MONTHS
from salmon_tables.cohorts import run_task, stock_tasks
from salmon_tables.hindcasts import hindcast_rows
from salmon_tables.strata import fishery_models

WORK = [sys.executable, "-m", "benchmarks.work"]
_CACHE_VARIABLE = "SALMON_WAREHOUSE_CACHE"
_LIBRARIES = ("dbt.cli.main", "great_expectations")


def _feather_task(folder: Path) -> Stock:
    names = (
        "int_stocks__settings",
        "int_cohorts__broods",
        "int_cohorts__pools",
        "int_quality__cautions",
        "int_annual__escapement_cohorts",
        "int_cohorts__river_rates",
        "int_annual__fishery_incidental_rates",
        "int_sizes__fits",
    )
    with models_of(studies.feather_river(folder), *names) as models:
        (task,) = stock_tasks(*map(models.ref, names))
    return task


def bootstrap(folder: Path) -> None:
    task = _feather_task(folder)
    pools = [scenarios["baseline"].pools for scenarios in task.broods.values()]
    chances = np.concatenate(
        [np.repeat(np.minimum(1 / one.expansion, 1), one.tags) for one in pools]
    )
    random = np.random.default_rng(1)

    def draw_only() -> None:
        for _ in range(task.replicates):
            random.geometric(chances)

    report(
        "Feather River bootstrap", of_function(lambda: run_task(task)), of_function(draw_only), 0.75
    )


def hindcast(folder: Path) -> None:
    names = ("int_impacts__models", "int_impacts__strata", "int_impacts__sources")
    with models_of(studies.CENTRAL_VALLEY, *names) as models:
        (model,) = fishery_models("hindcast", *map(models.ref, names))
    (folder / "hindcast.pickle").write_bytes(pickle.dumps(model))
    exposure = (model.by_year("effort") * model.by_year("impacts_per_contact")).reshape(
        MONTHS, -1, len(model.years)
    )
    rates = np.random.default_rng(1).uniform(
        0, 1e-6, (*exposure.shape[:2], model.settings["replicates"])
    )

    def project_once() -> None:
        impact_rates = exposure.mT @ rates
        abundance = project(
            np.ones(impact_rates.shape[1:]), np.full(MONTHS, 0.018), impact_rates
        ).abundance
        np.einsum("myr,myr->yr", abundance[:-1], impact_rates)

    memory = of_process([*WORK, "hindcast", folder / "hindcast.pickle"]).megabytes
    cost = Cost(of_function(lambda: hindcast_rows(model)).seconds, memory)
    report("Hindcast, calibration included", cost, of_function(project_once), 10, 500)


def refresh(folder: Path) -> None:
    """Each round runs the baseline and all the work, so that a slow spell slows both."""
    one = studies.winter_run(folder)
    valley = [*COMMAND, "refresh", studies.CENTRAL_VALLEY, "--out", folder / "output"]
    cases: dict[str, tuple[list[object], float | None]] = {
        "Estimate of one stock's cohort_rates": ([*COMMAND, "estimate", one, "cohort_rates"], 0.3),
        "One stock, repeated refresh": ([*COMMAND, "refresh", one, "--force"], 2),
        "Central Valley, repeated refresh": ([*valley, "--force"], 4.5),
        "Refresh with nothing changed": (valley, 0.25),
        "One stock, preview": ([*COMMAND, "preview", one], None),
        "Central Valley, preview": ([*COMMAND, "preview", *valley[len(COMMAND) + 1 :]], None),
        "--help": ([*COMMAND, "--help"], 0.06),
    }
    sharing = {**os.environ, _CACHE_VARIABLE: str(folder / "user_cache")}
    first = {
        "One stock, first refresh": of_process([*COMMAND, "refresh", one], environment=sharing),
        "The same, with another study's parse": of_process(
            [*COMMAND, "refresh", one, "--out", folder / "second"], environment=sharing
        ),
        "Central Valley, first refresh": of_process(valley),
    }
    imports, costs, changed = [], defaultdict(list), []
    loaded, mortalities = salmon_warehouse.load(one), count(0.02, 0.001)

    def change_a_setting() -> None:
        with warnings.catch_warnings(action="ignore"):
            loaded.estimate(
                "cohort_rates", changes={"stocks.winter.later_mortality": next(mortalities)}
            )

    change_a_setting()
    for _ in range(3):
        each = (of_process([sys.executable, "-c", f"import {name}"]) for name in _LIBRARIES)
        imports.append(Cost(sum(cost.seconds for cost in each)))
        for name, (command, _most) in cases.items():
            costs[name].append(of_process(command))
        changed.append(of_function(change_a_setting, 3))
    loaded.close()
    report("A changed setting on a loaded study", median(changed), median(imports), 0.15)
    for name, (_command, most) in cases.items():
        report(name, median(costs[name]), median(imports), most, 1500 if "Valley" in name else None)
    for name, cost in first.items():
        report(name, cost, median(imports))
    for study, share in (("One stock", 0.3), ("Central Valley", 0.4)):
        preview = median(costs[f"{study}, preview"])
        repeated = median(costs[f"{study}, repeated refresh"])
        report(f"{study}, preview over repeated refresh", preview, repeated, most=share)


def coast(folder: Path) -> None:
    studies.coast_as_csv(folder)
    baseline = of_process([sys.executable, "-m", "benchmarks.bare_read", folder], 2)
    files = {name: str(folder / f"{name}_*.csv") for name in ("releases", "recoveries")}
    annual = [
        *COMMAND,
        "refresh",
        studies.annual_indicator_stocks(folder / "annual", replicates=1000, data=files),
    ]
    report("49 indicator stocks, first refresh", of_process(annual), baseline, 4.5, 4000)
    studies.revise(folder / "recoveries_v50.csv")
    report("The same, with one file revised", of_process(annual), baseline, 3, 4000)
    programs = studies.all_programs(folder / "programs", files)
    report(
        "Programs of the whole coast",
        of_process([*COMMAND, "refresh", programs]),
        baseline,
        4.5,
        4000,
    )
    size = sum(path.stat().st_size for path in (programs / "output" / "report").rglob("*")) / 1e6
    print(f"Its report has {size:.0f} MB (at most 60)  {'met' if size <= 60 else 'MISSED'}")
    command = [*COMMAND, "refresh", studies.coast(folder, 100), "--out", folder / "coast"]
    report("100 monthly stocks, first refresh", of_process(command), baseline, 6, 4000)


def scaling(folder: Path) -> None:
    usual = of_process([*WORK, "reconstruct", studies.feather_river(folder)], 2)
    for what in ("recoveries", "replicates", "stocks"):
        study = studies.feather_river(folder, **{what: 10})
        report(f"Ten times the {what}", of_process([*WORK, "reconstruct", study]), usual, 11)


def dask(folder: Path) -> None:
    """Resampling alone, on two worker processes of this machine, against its own two cores."""
    from distributed import LocalCluster

    task, saved = _feather_task(folder), folder / "tasks.pickle"
    command = [*WORK, "resample", saved]
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        for stocks in (1, 10, 100):
            tasks = [replace(task, name=str(n)) for n in range(stocks)]
            saved.write_bytes(pickle.dumps(tasks))
            report(
                f"Dask, stocks the size of Feather River: {stocks}",
                of_process([*command, cluster.scheduler_address], 2),
                of_process(command, 2),
            )


def main() -> None:
    every_case = (
        bootstrap,
        hindcast,
        jags.state_space,
        refresh,
        scaling,
        coast,
        earlier_release,
        dask,
    )
    cases = {case.__name__: case for case in every_case}
    if not studies.SHARED.is_dir():
        sys.exit("The benchmarks need the agency data in ../shared, which is not distributed.")
    if unknown := set(sys.argv[1:]) - set(cases):
        sys.exit(f"There is no benchmark {unknown.pop()}. Choose from: {', '.join(cases)}.")
    os.environ[_CACHE_VARIABLE] = "off"  # a first refresh then parses the project
    # As pip has done for the libraries of the baselines.
    for package in (salmon_methods, salmon_tables, salmon_warehouse):
        compileall.compile_dir(package.__path__[0], quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or cases:
            cases[name](Path(folder))


if __name__ == "__main__":
    main()
