"""Harvest control rules and stock status (Pacific Coast Salmon Fishery Management Plan; 50 CFR 660.413)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from salmon_methods.numerics import Floats, ratio

_OLDEST_OF_THREE = 5
"""A geometric mean passes over missing years, but takes its three from this many."""


@dataclass(frozen=True)
class Rule:
    """With `points` it is linear between them and flat beyond. Without, it is the de minimis rule."""

    points: Sequence[Sequence[float]] = ()
    s_msy: float = np.nan
    msst: float = np.nan
    f_abc: float = 1.0
    de_minimis_rates: Sequence[float] = (0.1, 0.25)

    def allowed_rate(self, potential_spawners: Floats) -> Floats:
        """The maximum allowable exploitation rate.

        For N potential spawners, the de minimis rule is::

            min(F_ABC, max(floor(N), 1 - S_MSY / N))

        With de minimis rates of 0.10 and 0.25, the floor is linear through (0, 0), (MSST / 2, 0.10),
        (MSST, 0.10) and ((MSST + S_MSY) / 2, 0.25), and flat beyond.

        Parameters
        ----------
        potential_spawners : (...)
            N, the spawners with no fishing, in fish.

        Returns
        -------
        (...)
            The rate, as a fraction.

        References
        ----------
        The Pacific Coast Salmon Fishery Management Plan's rule, as PFMC (2022), Preseason Report I, applies it.

        Examples
        --------
        At 80 fish the floor applies, at 240 the goal of 120 does, and at 1,000 F_ABC does.

        >>> rule = Rule(s_msy=120, msst=80, f_abc=0.7)
        >>> rule.allowed_rate(np.array([80.0, 240.0, 1000.0])).tolist()
        [0.1, 0.5, 0.7]
        """
        if self.points:
            rate = np.interp(potential_spawners, *np.transpose(self.points))
        else:
            low, high = self.de_minimis_rates
            corners = [0, self.msst / 2, self.msst, (self.msst + self.s_msy) / 2]
            floor = np.interp(potential_spawners, corners, [0, low, low, high])
            rate = np.fmax(floor, 1 - ratio(self.s_msy, potential_spawners))
        return np.asarray(np.minimum(rate, self.f_abc))


@dataclass(frozen=True)
class Status:
    year: int
    spawners: float
    geometric_mean: float = np.nan
    status: str | None = None
    reason: str | None = None


def statuses(
    spawners: Mapping[int, float], coming_year: int, msst: float, s_msy: float
) -> Iterator[Status]:
    """The stock's status in each year that has spawners.

    With g the geometric mean of the last three escapements, a stock is overfished if g < MSST.
    It is then rebuilding until g > S_MSY, when it is rebuilt.

    Parameters
    ----------
    spawners
        Fish, by year.
    coming_year
        Its spawners are a forecast. They can show a stock to be approaching an overfished condition,
        but cannot show it to be rebuilt.
    msst, s_msy
        The minimum stock size threshold and S_MSY, in fish. An MSST of NaN gives no status.

    References
    ----------
    The status determination criteria, as PFMC (2022), Preseason Report I, applies them.

    Examples
    --------
    The cube root of 10 * 40 * 160 is 40, which is under the MSST.

    >>> *_, last = statuses({2020: 10, 2021: 40, 2022: 160}, coming_year=2023, msst=50, s_msy=100)
    >>> round(last.geometric_mean, 6), last.status
    (40.0, 'overfished')
    """
    years = sorted(spawners)
    is_depleted = False
    for place, year in enumerate(years):
        found = Status(year=year, spawners=spawners[year])
        recent = [past for past in years[: place + 1][-3:] if past > year - _OLDEST_OF_THREE]
        if len(recent) < 3:
            reason = f"under three of the last {_OLDEST_OF_THREE} years have spawners"
            yield replace(found, reason=reason)
            continue
        mean = float(np.prod([spawners[past] for past in recent]) ** (1 / 3))
        found = replace(found, geometric_mean=mean)
        if np.isnan(msst):
            yield replace(found, reason="there is no `msst` in a `control_rule`")
            continue
        if recent[0] != year - 2:
            found = replace(found, reason=f"the mean is of {recent[0]}, {recent[1]} and {year}")

        if mean < msst and year == coming_year:
            status = "approaching_overfished"
        elif mean < msst:
            status = "overfished"
            is_depleted = True
        elif is_depleted and mean > s_msy and year != coming_year:
            status = "rebuilt"
            is_depleted = False
        elif is_depleted:
            status = "rebuilding"
        else:
            status = "not_overfished"
        yield replace(found, status=status)


def realized_rates(planned: Floats, errors: Floats) -> Floats:
    """The exploitation rate that a planned one becomes under outcome error.

    The error e multiplies the fishing hazard -ln(1 - U) by exp(e), so that no rate passes 1::

        U realized = 1 - (1 - U planned) ** exp(e)

    Parameters
    ----------
    planned, errors : (...)
        U planned as a fraction, and e.

    Examples
    --------
    Twice the planned hazard leaves a quarter of the fish, and not half.

    >>> realized_rates(np.array([0.5]), np.log([2.0])).round(6).item()
    0.75
    """
    return np.asarray(1 - (1 - planned) ** np.exp(np.minimum(errors, 50)))
