"""Spawner-recruit fits, goals and multipliers of simulated rivers."""

import numpy as np
from scipy.special import ndtri

from benchmarks.accuracy.scoring import heading, held_by, line
from salmon_methods.goals.goal_grid import grid
from salmon_methods.goals.outcome_error import fit_outcome_error
from salmon_methods.goals.spawner_recruit import reference_points, spawners_for_fraction
from salmon_tables.goals import hatchery_rows, series_rows
from salmon_tables.production import fit_row
from salmon_tables.relations import Row, column

TRIALS, YEARS, LOG_ALPHA, BETA, SHARE, SHARE_SD = 120, 25, 1.5, 1e-5, 0.5, 0.35
FRACTION, PROBABILITY = 0.8, 0.75
_GOALS = ("escapement_goal", "firth_goal", "recommended_goal")
_SERIES: Row = {
    "series": "",
    "is_simulated": True,
    "covariates": [],
    "replicates": 400,
    "has_adult_recruits": True,
    "is_autocorrelated": False,
    "is_mean_corrected": False,
}


def rivers(
    label: str, rho: float = 0.0, count_error: float = 0.0, *, is_autocorrelated: bool = False
) -> None:
    random, fits, goals = np.random.default_rng(1), [], []
    lags = np.abs(np.subtract.outer(np.arange(YEARS), np.arange(YEARS)))
    series = _SERIES | {"is_autocorrelated": is_autocorrelated}
    for trial in range(TRIALS):
        totals = random.lognormal(np.log(110_000), 0.6, YEARS)
        spawners = totals * SHARE * random.lognormal(0, SHARE_SD, YEARS)
        noise = random.multivariate_normal(np.zeros(YEARS), 0.4**2 * rho**lags)
        recruits = spawners * np.exp(LOG_ALPHA - BETA * spawners + noise)
        counted = spawners * random.lognormal(0, count_error, YEARS)
        years = [
            {
                "brood_year": year,
                "spawners": fish,
                "fish": fish,
                "recruits": young,
                "total": total,
                "meets_hatchery_goals": None,
                "covariates": [],
            }
            for year, (fish, young, total) in enumerate(zip(counted, recruits, totals, strict=True))
        ]
        fits.append(fit_row(series | {"seed": trial}, "ricker", years))
        if fits[-1].get("s_max"):
            goals.append(
                series_rows(
                    fits[-1],
                    years,
                    has_hatcheries=False,
                    fractions=grid((), FRACTION),
                    probabilities=grid((), PROBABILITY),
                )[-1]
            )
    truths = dict(vars(reference_points("ricker", np.array(LOG_ALPHA), np.array(BETA))))
    truths |= {"log_alpha": np.array(LOG_ALPHA), "beta": np.array(BETA)}
    goal = spawners_for_fraction(FRACTION, BETA) / SHARE * np.exp(SHARE_SD * ndtri(PROBABILITY))
    cells = [
        held_by(rows, name, truth)
        for name, truth, rows in (
            *(
                (name, truths[name], fits)
                for name in ("log_alpha", "beta", "s_msy", "u_msy", "s_gen")
            ),
            *((name, goal, goals) for name in _GOALS),
        )
    ]
    chosen = column(
        (row for row in goals if row.get("recommended_goal", 0) > 0), "recommended_goal"
    )
    future = chosen * SHARE * random.lognormal(0, SHARE_SD, (200, len(chosen)))
    line(label, *cells, f"{np.mean(future >= spawners_for_fraction(FRACTION, BETA)):.0%}")


def other_fits(label: str, rho: float = 0.0) -> None:
    """A covariate's effect on recruits, and the total at which hatcheries meet their goals."""
    random, effects = np.random.default_rng(2), []
    goals: list[Row] = []
    lags = rho ** np.abs(np.subtract.outer(np.arange(YEARS), np.arange(YEARS)))
    for trial in range(3 * TRIALS):
        totals = random.lognormal(np.log(110_000), 0.6, YEARS)
        flows, noise, luck = random.multivariate_normal(np.zeros(YEARS), lags, 3)
        recruits = totals * np.exp(LOG_ALPHA - BETA * totals + 0.3 * flows + 0.4 * noise)
        is_met = totals * np.exp(SHARE_SD * luck) >= 100_000
        years = [
            {"brood_year": year, "spawners": totals[year], "recruits": recruits[year]}
            | {"covariates": [flows[year]], "total": totals[year]}
            | {"fish": totals[year], "meets_hatchery_goals": is_met[year]}
            for year in range(YEARS)
        ]
        effects.append(fit_row(_SERIES | {"seed": trial, "covariates": ["flow"]}, "ricker", years))
        goals += hatchery_rows(years, np.array([PROBABILITY]))
    goal = 100_000 * np.exp(SHARE_SD * ndtri(PROBABILITY))
    line(
        label,
        held_by(effects, "covariate_effect", 0.3),
        *(held_by(goals, name, goal) for name in _GOALS[:2]),
    )


def multipliers(label: str, years: int, rho: float = 0.0) -> None:
    lags = np.abs(np.subtract.outer(np.arange(years + 1), np.arange(years + 1)))
    ratios = np.exp(
        np.random.default_rng(years).multivariate_normal(
            np.zeros(years + 1), 0.25 * rho**lags, 4000
        )
    )
    fits = [fit_outcome_error(one[:-1]) for one in ratios]
    met = (
        np.mean(ratios[:, -1] <= [fit.multiplier(0.9, allows_for_few_years=few) for fit in fits])
        for few in (True, False)
    )
    line(label, years, *(f"{share:.0%}" for share in met))


def main() -> None:
    heading(
        "case",
        "ln alpha",
        "beta",
        "S_MSY",
        "U_MSY",
        "S_gen",
        *(f"`{name}`" for name in _GOALS),
        "X = 75%",
    )
    rivers("as assumed")
    rivers("**broken:** residuals correlated at 0.6", 0.6)
    rivers("the same, with `autocorrelation`", 0.6, is_autocorrelated=True)
    rivers("**broken:** spawners counted with 30% error", count_error=0.3)
    heading("case", "a covariate's effect", *(f"hatcheries' `{name}`" for name in _GOALS[:2]))
    other_fits("as assumed")
    other_fits("**broken:** all correlated at 0.6 between years", 0.6)
    heading("case", "past years", "Z = 90%, `student_t`", "Z = 90%, `normal`")
    multipliers("as assumed", 4)
    multipliers("as assumed", 10)
    multipliers("**broken:** errors correlated at 0.6", 10, 0.6)
