"""The preseason forecast and its conservation objective (Grover et al. 2004, section 2.4).

Arrays lead with months, sectors and areas, as in the hindcast.
"""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import stdtr, stdtrit, xlogy

from salmon_methods.impacts.hindcast import borrow, project_seasons
from salmon_methods.numerics import Flags, Floats, Integers, interval_about, ratio

ContactModel: TypeAlias = Literal["proportional", "pooled_areas", "power"]
CONTACT_MODELS: tuple[ContactModel, ...] = ("proportional", "pooled_areas", "power")

_RECENT_YEARS = 5
_LARGEST_SCALE = 2.0**20
_SMALL_HAZARD = 0.005
"""Added before the logarithm, so that a year with no tag has an error."""


@dataclass(frozen=True)
class Season:
    """A season by stratum. Each stratum has its effort or its days open, and 0 for the other."""

    effort: Floats
    days_open: Floats
    impacts_per_contact: Floats


@dataclass(frozen=True)
class Past:
    """Arrays by stratum and year, NaN where not observed, and how they are modeled."""

    contact_rates: Floats
    effort: Floats
    days_open: Floats
    impacts_per_contact: Floats
    tags: Floats
    impact_rates: Floats
    """(years,): those that the reconstruction found in the modeled fisheries."""
    source_month: Integers
    mortality: float
    model: ContactModel = "proportional"
    weights: Floats | None = None
    """(years,): each year's weight in the contact rates, which never falls with time. By default they are equal."""

    @property
    def years(self) -> int:
        return len(self.impact_rates)

    @property
    def is_fished(self) -> Flags:
        """(years,). A closed year is no test of a forecast."""
        return np.asarray(np.nansum(self.effort, axis=(0, 1, 2)) > 0)

    def without(self, year: int) -> "Past":
        """The other years, weighted as if this one were the next.

        A real forecast cannot lean on the years that follow it, so those get the weight of the oldest.
        """
        weights = self.weights
        if weights is not None:
            weights = np.append(weights[:year], np.full(self.years - year - 1, weights[0]))
        names = (
            "contact_rates",
            "effort",
            "days_open",
            "impacts_per_contact",
            "tags",
            "impact_rates",
        )
        others = {name: np.delete(getattr(self, name), year, -1) for name in names}
        return replace(self, weights=weights, **others)

    def season(self, year: int, effort_per_day: Floats | None) -> Season:
        """As it was fished, in days open wherever `effort_per_day` can turn those into effort."""
        days = np.nan_to_num(self.days_open[..., year])
        effort = np.nan_to_num(self.effort[..., year])
        by_days = np.zeros(days.shape, dtype=bool)
        if effort_per_day is not None:
            by_days = (days > 0) & ~np.isnan(effort_per_day)
        return Season(
            effort=np.where(by_days, 0, effort),
            days_open=np.where(by_days, days, 0),
            impacts_per_contact=self.impacts_per_contact[..., year],
        )


def ratio_estimate(
    numerators: Floats, denominators: Floats, axis: int | tuple[int, ...] = -1
) -> Floats:
    """The ratio estimator of contact rate per unit of effort, and of effort per day open.

    ::

        slope = sum(y) / sum(x)

    Parameters
    ----------
    numerators, denominators : (..., years)
        y and x. A pair counts if y is not NaN and x is above 0.
    axis
        The axes to sum over.

    Returns
    -------
    (...)
        The slope. It is NaN where no pair counts.

    References
    ----------
    Grover et al. (2004), section 2.4.1.

    Examples
    --------
    The third year has no contact rate, so its effort does not count: (1 + 30) / (10 + 90).

    >>> ratio_estimate(np.array([1.0, 30.0, np.nan]), np.array([10.0, 90.0, 50.0])).item()
    0.31
    """
    observed = ~np.isnan(numerators) & (denominators > 0)
    return ratio(
        np.where(observed, numerators, 0).sum(axis=axis),
        np.where(observed, denominators, 0).sum(axis=axis),
    )


class Fit:
    """Contact rate = slope * effort ** power, and effort = `effort_per_day` * days open."""

    def __init__(self, past: Past) -> None:
        self.past = past
        rates = past.contact_rates
        self.power = _fit_power(rates, past.effort) if past.model == "power" else 1.0
        weights = 1.0 if past.weights is None else past.weights
        weighted_rates = weights * rates
        weighted_effort = weights * past.effort**self.power
        slopes = ratio_estimate(weighted_rates, weighted_effort)
        if past.model == "pooled_areas":
            pooled = ratio_estimate(weighted_rates, weighted_effort, axis=(-2, -1))
            slopes = pooled[..., None] + np.zeros_like(slopes)
        self.slopes = borrow(slopes[..., None], past.source_month)[..., 0]
        self.effort_per_day = ratio_estimate(past.effort, past.days_open)

    def effort(self, season: Season) -> Floats:
        return season.effort + season.days_open * np.nan_to_num(self.effort_per_day)

    def impact_rates(self, season: Season, scale: float = 1.0) -> Floats:
        """By sector, with all effort multiplied by `scale`."""
        exposure = (scale * self.effort(season)) ** self.power * season.impacts_per_contact
        outcome = project_seasons(exposure[..., None], self.slopes[..., None], self.past.mortality)
        return outcome.by_sector[:, 0, 0]

    def undetected_hazard(self, season: Season, scale: float = 1.0) -> Floats:
        """What one tag would have implied, for effort above the usual in each stratum that had none."""
        past = self.past
        effort = np.where(np.isnan(past.contact_rates), 0, past.effort)
        sums = np.stack([effort.sum(axis=-1), (effort > 0).sum(axis=-1)], axis=-1)
        total, years = np.moveaxis(borrow(sums, past.source_month), -1, 0)
        per_tag = np.nan_to_num(ratio(np.nansum(past.contact_rates), past.tags.sum()))
        extra = np.maximum(scale * self.effort(season) - np.nan_to_num(ratio(total, years)), 0)
        hazard = per_tag * np.nan_to_num(ratio(extra, total)) * season.impacts_per_contact
        return np.where(self.slopes == 0, hazard, 0)


def _fit_power(rates: Floats, effort: Floats) -> float:
    """One power for all strata, from 0.1 to 1, with a rate's variance taken as proportional to its mean."""
    observed = ~np.isnan(rates) & (effort > 0)
    rates = np.where(observed, rates, 0)
    effort = np.where(observed, effort, 0)

    def misfit(power: float) -> float:
        shares = np.nan_to_num(ratio(effort**power, (effort**power).sum(axis=-1, keepdims=True)))
        return -float(xlogy(rates, shares).sum())

    fitted = float(minimize_scalar(misfit, bounds=(0.1, 1), options={"xatol": 1e-3}).x)
    return fitted if misfit(fitted) < misfit(1) - 1e-12 else 1.0


def leave_one_out_forecasts(past: Past, *, by_days: bool) -> Floats:
    """Each year's impact rate as the other years forecast it."""
    fits = (Fit(past.without(year)) for year in range(past.years))
    return np.array(
        [
            fit.impact_rates(past.season(year, fit.effort_per_day if by_days else None)).sum()
            for year, fit in enumerate(fits)
        ]
    )


@dataclass(frozen=True)
class Skill:
    """How a contact model would have forecast each fished year from the others."""

    years: int
    effort_power: float
    bias: float
    rmse: float
    baseline_rmse: float
    """Of forecasting each year by the plain mean of the others."""
    recent_mean_rmse: float
    """Of forecasting it by the mean of the five fished years before it, or of as many as there are."""
    skill: float
    """Against the better of those two."""


def forecast_skill(past: Past) -> Skill | None:
    """None with fewer than two fished years."""
    realized = past.impact_rates[past.is_fished]
    years = len(realized)
    if years < 2:
        return None
    baseline_errors = (realized.sum() - realized) / (years - 1) - realized
    baseline_rmse = np.sqrt(np.mean(baseline_errors**2))
    # The first year has none before it, and takes the mean of the others.
    recent_errors = baseline_errors.copy()
    for year in range(1, years):
        recent_errors[year] = realized[max(year - _RECENT_YEARS, 0) : year].mean() - realized[year]
    recent_mean_rmse = np.sqrt(np.mean(recent_errors**2))
    errors = leave_one_out_forecasts(past, by_days=True)[past.is_fished] - realized
    rmse = np.sqrt(np.mean(errors**2))
    return Skill(
        years=years,
        effort_power=Fit(past).power,
        bias=errors.mean(),
        rmse=rmse,
        baseline_rmse=baseline_rmse,
        recent_mean_rmse=recent_mean_rmse,
        skill=float(1 - ratio(rmse, min(baseline_rmse, recent_mean_rmse))),
    )


def _hazard(rates: Floats | float) -> Floats:
    return np.asarray(-np.log1p(-np.minimum(rates, 1 - 1e-9)))


class Forecast:
    """One season's forecast. Its realized rate follows Student's t, fitted to the past errors in log hazard.

    outside_rates: (years,), of the fisheries that count against a cap and are not forecast (section 2.4.4).
    """

    def __init__(
        self,
        past: Past,
        season: Season,
        outside_rates: Floats,
        replicates: int,
        random: np.random.Generator,
    ) -> None:
        self.fit = Fit(past)
        self.season = season
        forecasts = leave_one_out_forecasts(past, by_days=bool(season.days_open.any()))
        fished = past.is_fished
        errors = np.log(
            (_hazard(past.impact_rates) + _SMALL_HAZARD) / (_hazard(forecasts) + _SMALL_HAZARD)
        )
        self._degrees_of_freedom = int(fished.sum()) - 1
        self._spread = np.nan
        if self._degrees_of_freedom > 0:
            # Years that agree by luck cannot make a forecast surer than its tags allow.
            sampling = 1 / (1 + past.tags.sum())
            self._spread = np.sqrt(max(np.mean(errors[fished] ** 2), sampling))
        self._half_tags = random.gamma(0.5, size=replicates)
        self._outside = np.resize(outside_rates, replicates)

    def rate(self, scale: float = 1.0) -> float:
        return float(self.fit.impact_rates(self.season, scale).sum())

    def interval(self, level: float) -> Floats:
        """NaN for a closed season, or with one past year."""
        if self._degrees_of_freedom < 1 or not self.fit.effort(self.season).any():
            return np.full(2, np.nan)
        count = len(self._half_tags)
        errors = self._spread * stdtrit(self._degrees_of_freedom, (np.arange(count) + 0.5) / count)
        hazards = np.exp(np.minimum(self._log_hazards(1.0) + errors, 10)) - _SMALL_HAZARD
        return interval_about(np.append(self.rate(), -np.expm1(-np.maximum(hazards, 0))), level)

    def probability_within(self, cap: float, scale: float = 1.0) -> float:
        room = cap - self._outside
        if not self.fit.effort(self.season).any():
            return float(np.mean(room >= 0))
        if self._degrees_of_freedom < 1:
            return np.nan
        gaps = np.log(_hazard(np.maximum(room, 0)) + _SMALL_HAZARD) - self._log_hazards(scale)
        return float(
            np.mean(np.where(room >= 0, stdtr(self._degrees_of_freedom, gaps / self._spread), 0))
        )

    def preseason_target(self, cap: float, probability: float) -> float:
        """The forecast at which the realized rate stays within the cap with this probability.

        The season keeps its shape, and its effort is scaled. No plan may be above the cap, so that is the
        highest target. NaN for a season that contacts no fish, or with one past year.
        """

        def surplus(scale: float) -> float:
            return self.probability_within(cap, scale) - probability

        if self.rate() == 0 or self._degrees_of_freedom < 1:
            return np.nan
        if surplus(0) <= 0:
            return 0.0
        highest = 1.0
        while surplus(highest) > 0:
            if highest >= _LARGEST_SCALE:
                return cap
            highest *= 4
        return min(self.rate(brentq(surplus, 0, highest, rtol=1e-6)), cap)

    def _log_hazards(self, scale: float) -> Floats:
        undetected = self._half_tags * self.fit.undetected_hazard(self.season, scale).sum()
        return np.asarray(np.log(_hazard(self.rate(scale)) + undetected + _SMALL_HAZARD))
