"""One state-space fit of Speel Lake sockeye beside JAGS, in effective draws per CPU second."""

import shutil
import subprocess
import time
from pathlib import Path

import numpy as np
import psutil
from numpy.typing import ArrayLike

from benchmarks.state_space_stocks import FOLDER
from salmon_methods.numerics import Floats
from salmon_methods.sampling.diagnostics import effective_draws, r_hat
from salmon_methods.state_space.covariates import Covariates
from salmon_methods.state_space.observations import Counts
from salmon_methods.state_space.posterior import sample
from salmon_methods.state_space.priors import Priors
from salmon_methods.state_space.recruitment import Autoregressive
from salmon_methods.state_space.reference_points import benchmarks
from salmon_methods.state_space.runs import RunModel, RunTable
from salmon_warehouse.study.sections import state_space as keys

_AGES = np.array([4, 5, 6])
_CHAINS, _WARM_UP, _ITERATIONS, _THINNING = 3, 2000, 30_000, 10
_WATCHED = ("log_alpha", "beta", "sigma", "phi")


def state_space(folder: Path) -> None:
    if not shutil.which("jags"):
        print("The state-space fit beside JAGS is skipped, since `jags` is not on the path.")
        return
    table = np.genfromtxt(FOLDER / "speel_sockeye" / "runs.csv", delimiter=",", names=True)
    scales = np.nan_to_num([table[f"age_{age}"] for age in _AGES])
    counts = {name: Counts(table[name], table[f"{name}_cv"]) for name in ("escapement", "harvest")}
    start = time.process_time()
    priors = Priors(**keys.Priors().model_dump())
    runs = RunTable(
        escapement=counts["escapement"],
        is_open=np.ones(len(table), dtype=bool),
        harvest=counts["harvest"],
        indices=[],
        ages=_AGES,
        is_spawner=np.ones(len(_AGES), dtype=bool),
        age_counts=scales,
    )
    model = RunModel(runs, Autoregressive(priors, Covariates.none(broods=len(table) - _AGES[0])))
    ours = sample(model, np.random.default_rng(1), is_mean_corrected=False)
    seconds = time.process_time() - start

    aged = np.flatnonzero(scales.sum(axis=0))
    data: dict[str, ArrayLike] = {
        "Y": len(table),
        "A": len(_AGES),
        "C": len(table) + len(_AGES) - 1,
    }
    data |= {
        "oldest": _AGES[-1],
        "aged": aged + 1,
        "scales": scales.T[aged],
        "sum_of_scales": scales.sum(axis=0)[aged],
    }
    for name in counts:
        data[f"log_{name}"] = np.log(table[name])
        data[f"{name}_precision"] = np.nan_to_num(1 / np.log1p(table[f"{name}_cv"] ** 2), nan=1)
    draws, their_seconds = _run_jags(folder, data)
    draws["s_msy"] = benchmarks(draws["log_alpha"], draws["beta"]).s_msy
    theirs = min(map(effective_draws, draws.values()))
    for name, cpu, effective, worst, s_msy in (
        ("State-space fit", seconds, ours.effective_draws, ours.r_hat, ours.benchmarks.s_msy),
        ("JAGS", their_seconds, theirs, max(map(r_hat, draws.values())), draws["s_msy"]),
    ):
        print(
            f"{name:<16} {cpu:6.1f} CPU s, {effective:,.0f} effective draws, "
            f"R-hat {worst:.3f}, S_MSY {np.median(s_msy):,.0f}"
        )
    ratio = ours.effective_draws / seconds / (theirs / their_seconds)
    is_met = ratio >= 20 and ours.r_hat <= 1.02 and ours.effective_draws >= 1000
    print(
        f"Effective draws per CPU second: {ratio:.1f}x those of JAGS (at least 20)  {'met' if is_met else 'MISSED'}"
    )


def _as_r(values: dict[str, ArrayLike]) -> str:
    lines = []
    for name, value in values.items():
        array = np.asarray(value, dtype=float)
        text = f"c({', '.join(map(str, array.ravel(order='F'))).replace('nan', 'NA')})"
        lines.append(
            f"`{name}` <- "
            + (f"structure({text}, .Dim = c{array.shape})" if array.ndim > 1 else text)
        )
    return "\n".join(lines) + "\n"


def _run_jags(folder: Path, data: dict[str, ArrayLike]) -> tuple[dict[str, Floats], float]:
    """Each parameter's draws by iteration and chain, and the CPU seconds."""
    shutil.copyfile(Path(__file__).with_name("state_space.jags"), folder / "model.jags")
    (folder / "data.R").write_text(_as_r(data))
    script = ["model in model.jags", "data in data.R", f"compile, nchains({_CHAINS})"]
    for chain in range(1, _CHAINS + 1):
        start: dict[str, ArrayLike] = {
            "log_alpha": 0.6 * chain,
            "beta": 1e-4,
            "sigma": 0.5,
            "log_R": np.full(np.asarray(data["C"]), 9.4),
        }
        seed = f'`.RNG.name` <- "base::Mersenne-Twister"\n`.RNG.seed` <- {chain}\n'
        (folder / f"start{chain}.R").write_text(_as_r(start) + seed)
        script.append(f"parameters in start{chain}.R, chain({chain})")
    script += [
        "initialize",
        f"update {_WARM_UP}",
        *(f"monitor {name}, thin({_THINNING})" for name in _WATCHED),
    ]
    (folder / "script").write_text(
        "\n".join([*script, f"update {_ITERATIONS}", "coda *", "exit\n"])
    )
    before = psutil.Process().cpu_times().children_user
    subprocess.run(["jags", "script"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    seconds = psutil.Process().cpu_times().children_user - before
    chains = np.column_stack(
        [np.loadtxt(folder / f"CODAchain{chain + 1}.txt")[:, 1] for chain in range(_CHAINS)]
    )
    index = (line.split() for line in (folder / "CODAindex.txt").read_text().splitlines())
    return {name: chains[int(first) - 1 : int(last)] for name, first, last in index}, seconds
