"""Fit a series' state-space model, and lay its posterior out as a row."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from salmon_methods.numerics import DataError, Floats, Integers, interval, random_stream
from salmon_methods.state_space.broods import BroodModel
from salmon_methods.state_space.observations import Counts, Model
from salmon_methods.state_space.posterior import Posterior, sample
from salmon_methods.state_space.priors import Priors
from salmon_methods.state_space.recruitment import Autoregressive, Process, RandomWalk
from salmon_methods.state_space.reference_points import goal_range, profiles, spawner_grid
from salmon_methods.state_space.runs import RunModel
from salmon_tables.relations import Row, column, with_interval
from salmon_tables.schemas import schema

PROCESSES: dict[str, type[Process]] = {"state_space": Autoregressive, "random_walk": RandomWalk}
_REFERENCE_POINTS = ("s_max", "s_msy", "u_msy", "s_gen", "s_eq")
_FRACTIONS = (0.7, 0.8, 0.9)
_FEWEST_BROODS = 6
_FUTURES = 2400
_NO_HARVEST = {"harvest": 1, "harvest_cv": 0.9}
"""A harvest of 0 has no logarithm. This is how the published analyses enter it."""
_PARTS = {
    "states": schema(
        integer=["year"],
        number=["observed_spawners"],
        estimates=["spawners", "recruits", "productivity"],
    ),
    "curve": schema(number=["spawners", "production_fraction"], estimates=["recruits"]),
    "profiles": schema(
        boolean=["is_existing_goal"],
        number=[
            "yield_fraction",
            "spawners",
            "yield_probability",
            "overfishing_probability",
            "recruitment_probability",
        ],
    ),
    "loop_draws": schema(
        integer=["draw", "unreturned"],
        number=["log_alpha", "beta", "sigma", "autocorrelation", "last_residual", "s_msy", "s_gen"],
        lists=["last_spawners", "at_sea", "ages", "maturity"],
    ),
}
COLUMNS = schema(
    text=["series", "model", "reason"],
    integer=["years", "aged_years", "draws", "divergences", "step"],
    number=[
        "log_alpha_se",
        "beta_se",
        "r_hat",
        "effective_draws",
        "alpha_prior_share",
        "beta_prior_share",
        "share_past_bound",
        "probability_no_replacement",
        "goal_range_low",
        "goal_range_high",
        "peak_yield_probability",
    ],
    estimates=["log_alpha", "beta", "sigma", "autocorrelation", "walk_sd", *_REFERENCE_POINTS],
    parts=_PARTS,
)


@dataclass(frozen=True)
class Task:
    """A series has either `years` and their `cells`, or `broods` and their `ages`."""

    series: Row
    model: str
    years: list[Row]
    cells: list[Row]
    broods: list[Row]
    ages: list[Row]


class _Calendar:
    """Every step from the first year to the last. A stock that runs only in odd years has steps of two."""

    def __init__(self, years: list[int], ages: list[int]) -> None:
        if len(years) < _FEWEST_BROODS:
            raise DataError(
                f"a state-space fit needs {_FEWEST_BROODS} broods, and this has {len(years)}"
            )
        self.step = int(np.gcd.reduce([*ages, *(year - min(years) for year in years)]))
        self.years = range(min(years), max(years) + 1, self.step)
        self.ages: Integers = np.array(ages or [self.step]) // self.step

    def values(self, by_year: Mapping[int, Row], name: str) -> Floats:
        return np.array([by_year.get(year, {}).get(name) for year in self.years], dtype=float)

    def counts(self, by_year: Mapping[int, Row], name: str, cv: str) -> Counts:
        return Counts(self.values(by_year, name), self.values(by_year, cv))


def fit_row(task: Task) -> Row:
    """One model of one series. A fit that could not be made has a `reason` and no parts."""
    series = task.series
    row = {"series": series["series"], "model": task.model}
    priors = Priors(**json.loads(series["priors"]))
    try:
        prepared = _of_runs(task, priors) if task.years else _of_broods(task, priors)
    except DataError as error:
        return row | {"years": len(task.broods), "reason": str(error)}
    model, calendar, counted, facts = prepared
    random = random_stream(series["seed"], task.model, series["series"])
    posterior = sample(model, random, is_mean_corrected=series["is_mean_corrected"])
    grid = spawner_grid(np.nanmax(counted), float(np.median(posterior.benchmarks.s_max)))
    grid = np.union1d(grid, series["existing_goal"])

    row |= facts
    row |= _summary(posterior, priors, task.model)
    row |= _profiles_and_goal_range(posterior, grid, series)
    row["step"] = calendar.step
    row["states"] = list(_states(posterior, calendar, counted))
    row["curve"] = list(_curve(posterior, grid))
    if series["closed_loop"]:
        row["loop_draws"] = list(_loop_draws(posterior, model.ages))
    return row


def _of_runs(task: Task, priors: Priors) -> tuple[Model, _Calendar, Floats, Row]:
    years = {row["year"]: row | (_NO_HARVEST if row["harvest"] == 0 else {}) for row in task.years}
    years = {year: row for year, row in years.items() if row["escapement"] or row["harvest"]}
    aged = [cell for cell in task.cells if cell["kind"] == "age"]
    ages = sorted({cell["age"] for cell in aged if cell["number"]} or {aged[0]["age"]})
    filled = [cell for cell in task.cells if cell["number"]]
    indexed = [cell for cell in filled if cell["kind"] == "index"]
    calendar = _Calendar(sorted({*years, *(cell["year"] for cell in indexed)}), ages)

    def cells(key: str, value: object) -> dict[int, Row]:
        return {cell["year"]: cell for cell in filled if cell[key] == value}

    counts = np.nan_to_num([calendar.values(cells("age", age), "number") for age in ages])
    escapement = calendar.counts(years, "escapement", "escapement_cv")
    broods = int(np.isfinite(escapement.fish[: -calendar.ages[0]]).sum())
    if broods < _FEWEST_BROODS:
        raise DataError(f"a state-space fit needs {_FEWEST_BROODS} broods, and this has {broods}")
    model = RunModel(
        escapement=escapement,
        harvest=calendar.counts(years, "harvest", "harvest_cv"),
        indices=[
            calendar.counts(cells("name", name), "number", "cv")
            for name in sorted({cell["name"] for cell in indexed})
        ],
        ages=calendar.ages,
        age_counts=counts,
        priors=priors,
        process=PROCESSES[task.model],
    )
    seen = {*years, *(cell["year"] for cell in indexed)} & set(calendar.years[: -calendar.ages[0]])
    aged_years = np.count_nonzero(counts.sum(axis=0)) if len(ages) > 1 else None
    return model, calendar, escapement.fish, {"years": len(seen), "aged_years": aged_years}


def _of_broods(task: Task, priors: Priors) -> tuple[Model, _Calendar, Floats, Row]:
    broods = {row["brood_year"]: row for row in task.broods}
    ages = sorted(task.ages, key=lambda row: row["age"])
    calendar = _Calendar(list(broods), [row["age"] for row in ages])
    shares = column(ages, "share") if ages else np.ones(1)
    spawners = calendar.counts(broods, "spawners", "spawner_cv")
    recruits = calendar.counts(broods, "recruits", "recruit_cv")
    model = BroodModel(
        spawners=spawners,
        recruits=recruits,
        ages=calendar.ages,
        shares=shares / shares.sum(),
        priors=priors,
        process=PROCESSES[task.model],
    )
    return model, calendar, spawners.fish, {"years": len(broods)}


def _estimate(name: str, draws: Floats) -> Row:
    return with_interval(name, float(np.median(draws)), interval(draws))


def _summary(posterior: Posterior, priors: Priors, model: str) -> Row:
    found = posterior.parameters
    benchmarks = posterior.benchmarks
    is_walk = model == "random_walk"
    row: Row = {
        "log_alpha_se": found.log_alpha.std(),
        "beta_se": found.beta.std(),
        "r_hat": posterior.r_hat,
        "effective_draws": posterior.effective_draws,
        "draws": len(found.beta),
        "divergences": posterior.divergences,
        "alpha_prior_share": posterior.alpha_prior_share(priors, is_random_walk=is_walk),
        "beta_prior_share": posterior.beta_prior_share(priors),
        "share_past_bound": posterior.share_past_bound,
        "probability_no_replacement": np.mean(benchmarks.log_alpha <= 0),
    }
    estimates = {name: getattr(found, name) for name in ("log_alpha", "beta", "sigma")}
    estimates |= {"walk_sd": found.tau} if is_walk else {"autocorrelation": found.phi}
    has_yield = np.median(benchmarks.s_msy) > 0
    supported = _REFERENCE_POINTS if has_yield else ("s_max",)
    estimates |= {name: getattr(benchmarks, name) for name in supported}
    if not has_yield:
        row["reason"] = (
            f"The stock does not replace itself in {row['probability_no_replacement']:.0%} of the draws."
        )
    for name, draws in estimates.items():
        row |= _estimate(name, draws)
    return row


def _profiles_and_goal_range(posterior: Posterior, grid: Floats, series: Row) -> Row:
    row: Row = {"profiles": []}
    for fraction in sorted({*_FRACTIONS, series["yield_fraction"]}):
        found = profiles(posterior.benchmarks, grid, fraction)
        if fraction == series["yield_fraction"]:
            low, high = goal_range(grid, found[0], series["range_probability"])
            row["goal_range_low"] = low
            row["goal_range_high"] = high
            row["peak_yield_probability"] = found[0].max()
        row["profiles"] += [
            {
                "spawners": fish,
                "yield_fraction": fraction,
                "yield_probability": of_yield,
                "overfishing_probability": overfishing,
                "recruitment_probability": recruitment,
                "is_existing_goal": fish in series["existing_goal"],
            }
            for fish, (of_yield, overfishing, recruitment) in zip(grid, found.T, strict=True)
        ]
    return row


def _curve(posterior: Posterior, grid: Floats) -> Iterator[Row]:
    for fish in grid:
        yield {
            "spawners": fish,
            "production_fraction": np.median(posterior.benchmarks.production_fraction(fish)),
            **_estimate("recruits", posterior.benchmarks.recruits(fish)),
        }


def _states(posterior: Posterior, calendar: _Calendar, counted: Floats) -> Iterator[Row]:
    for place, year in enumerate(calendar.years):
        row = {"year": year, "observed_spawners": counted[place]}
        row |= _estimate("spawners", posterior.states.spawners[place])
        if place < len(posterior.states.recruits):
            row |= _estimate("recruits", posterior.states.recruits[place])
            row |= _estimate("productivity", posterior.parameters.productivity[place])
        yield row


def _loop_draws(posterior: Posterior, ages: Integers) -> Iterator[Row]:
    """Those that the closed loop starts from, evenly spread over the chains and iterations."""
    found = posterior.parameters
    states = posterior.states
    benchmarks = posterior.benchmarks
    for draw in np.linspace(0, len(found.beta) - 1, _FUTURES).astype(int):
        yield {
            "draw": draw,
            **{
                name: getattr(found, name)[draw]
                for name in ("log_alpha", "beta", "sigma", "last_residual")
            },
            "autocorrelation": found.phi[draw],
            "s_msy": benchmarks.s_msy[draw],
            "s_gen": benchmarks.s_gen[draw],
            "unreturned": len(states.spawners) - len(states.recruits),
            "last_spawners": states.spawners[-max(ages[-1], 3) :, draw],
            "at_sea": states.future_returns[:, draw],
            "ages": ages.astype(float),
            "maturity": states.maturity[:, draw],
        }
