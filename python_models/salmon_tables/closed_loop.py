"""One series' closed-loop projections, as rows."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from salmon_methods.numerics import random_stream
from salmon_methods.state_space import closed_loop
from salmon_methods.state_space.closed_loop import Errors, Limits, Noise, Plan, Population
from salmon_tables.management import rule_of
from salmon_tables.relations import Row, column

_PERIODS = ((1, 10), (11, 50))
_MULTIPLES = (0.5, 0.75, 1, 1.25, 1.5, 2)
"""Of S_MSY, for the goals of a study that lists none."""
_MSST_SHARE = 0.5


@dataclass(frozen=True)
class _Candidate:
    keys: Row
    plan: Plan | None
    """None for a control rule that lacks its S_MSY."""


def _population(draws: list[Row]) -> Population:
    return Population(
        log_alpha=column(draws, "log_alpha"),
        beta=column(draws, "beta"),
        sigma=column(draws, "sigma"),
        phi=column(draws, "autocorrelation"),
        last_residual=column(draws, "last_residual"),
        spawners=column(draws, "last_spawners").T,
        unreturned=draws[0]["unreturned"],
        at_sea=column(draws, "at_sea").T,
        ages=np.array(draws[0]["ages"], dtype=np.int64),
        maturity=column(draws, "maturity").T,
    )


class Projections:
    """`fits` has each usable model's row and its draws."""

    def __init__(
        self, settings: Row, fits: Mapping[str, tuple[Row, list[Row]]], rules: list[Row]
    ) -> None:
        self._settings, self._fits, self._rules = settings, fits, rules
        self._s_msy = fits["state_space"][0]["s_msy"] or np.nan
        self._errors = Errors(**{name: settings[name] or 0 for name in vars(Errors())})
        self._goal = next(iter(settings["existing_goal"]), self._s_msy)
        self._msst = settings["msst"] or _MSST_SHARE * self._s_msy

    def rows(self) -> Iterator[Row]:
        for scenario, model, factor in (
            ("baseline", "state_space", 1),
            ("low_productivity", "state_space", self._settings["low_productivity"]),
            ("recent_productivity", "random_walk", 1),
        ):
            if model in self._fits:
                found = list(self._scenario(*self._fits[model], factor))
                self._choose_goal(found)
                yield from (row | {"scenario": scenario} for row in found)

    def _candidates(self) -> Iterator[_Candidate]:
        settings = self._settings
        usual = [float(f"{self._s_msy * times:.2g}") for times in _MULTIPLES if self._s_msy > 0]
        for goal in sorted({*(settings["goals"] or usual), *settings["existing_goal"]}):
            keys = {"kind": "goal", "candidate": f"{goal:.12g}", "goal": goal}
            yield _Candidate(keys, closed_loop.escapement_plan(goal, settings["max_rate"]))
        for rate in sorted({0.0, *settings["rates"]}):
            keys = {
                "kind": "rate",
                "candidate": f"{rate:.12g}",
                "goal": self._goal,
                "planned_rate": rate,
            }
            yield _Candidate(keys, closed_loop.fixed_rate_plan(rate))
        for stock in self._rules:
            rule = rule_of(stock)
            keys = {
                "kind": "rule",
                "candidate": stock["stock"],
                "goal": stock["s_msy"] or self._goal,
            }
            keys |= {"quality": "doubtful", "reason": stock["doubt"]} if stock["doubt"] else {}
            keys |= {"reason": stock["fault"]} if stock["fault"] else {}
            yield _Candidate(keys, rule.allowed_rate if rule else None)

    def _scenario(self, fit: Row, draws: list[Row], factor: float) -> Iterator[Row]:
        """Lower productivity is measured against the benchmarks of the fit, since S_gen would fall with it."""
        draws, step = sorted(draws, key=lambda row: row["draw"]), fit["step"]
        stock = _population(draws)
        stock = replace(stock, log_alpha=stock.log_alpha + np.log(factor))
        random = random_stream(self._settings["seed"], "closed_loop", fit["series"])
        noise = Noise.draw(stock, _PERIODS[-1][1] // step, random)
        shared = {
            name: self._settings[name] for name in ("series", "forecast_source", "floor")
        } | vars(self._errors)
        shared |= {"msst": self._msst, "quality": fit["quality"]}
        shared["is_simulated"] = fit["is_simulated"] or self._settings["has_simulated_errors"]
        own = column(draws, "s_msy"), column(draws, "s_gen")
        for candidate in self._candidates():
            futures = (
                closed_loop.project(stock, candidate.plan, self._errors, noise)
                if candidate.plan
                else None
            )
            limits = Limits(candidate.keys["goal"], *own, self._msst, self._settings["floor"])
            for first, last in _PERIODS:
                row = (
                    shared
                    | candidate.keys
                    | {"first_year": first, "last_year": last, "is_projection_goal": False}
                )
                if futures:
                    row |= closed_loop.measures(
                        futures, limits, slice((first - 1) // step, last // step)
                    )
                    steps = closed_loop.steps_to_rebuild(futures, limits)
                    row["years_to_rebuild"] = step * np.quantile(steps, 0.5, method="inverted_cdf")
                    # Without an S_MSY, a limit that is not given is unknown, and so is its risk.
                    row["share_below_goal"] += 0 * limits.goal
                    row["probability_below_msst"] += 0 * limits.msst
                yield row

    def _choose_goal(self, rows: list[Row]) -> None:
        """Mark the goal of highest long-term harvest among those within the risk limit."""
        late = [
            row for row in rows if row["kind"] == "goal" and row["last_year"] == _PERIODS[-1][1]
        ]
        safe = [row for row in late if row["share_below_s_gen"] <= self._settings["risk_limit"]]
        best = max(safe, key=lambda row: row["harvest"], default={"goal": None})
        for row in rows:
            row["is_projection_goal"] = row["kind"] == "goal" and row["goal"] == best["goal"]
