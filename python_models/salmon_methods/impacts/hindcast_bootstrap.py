"""The bootstrap of the hindcast: draw contact rates from the years that have them, and apply them to all."""

from dataclasses import dataclass

import numpy as np

from salmon_methods.impacts.hindcast import (
    Outcome,
    borrow,
    calibrate,
    draw_observed,
    project_seasons,
)
from salmon_methods.numerics import Flags, Floats, Integers, random_stream, ratio


@dataclass(frozen=True)
class Calibration:
    """Strata whose one contact rate is solved for, so that some months take a share of a sector's harvest."""

    strata: Flags
    """(months, sectors, areas)"""
    sector: int
    months: Flags
    years: Flags
    harvest_share: float


@dataclass(frozen=True)
class HindcastDraws:
    outcome: Outcome
    calibrated_rates: Floats | None
    """(replicates,)"""


@dataclass(frozen=True)
class Hindcast:
    """Arrays have shape (months, sectors, areas, years) unless they say otherwise."""

    years: Integers
    """(years,), as are the next two."""
    is_reported: Flags
    year_weights: Floats
    """The contact rates of a year are drawn in proportion to this."""
    effort: Floats
    contact_rates: Floats
    """NaN where none was observed."""
    impacts_per_contact: Floats
    proportion_legal: Floats
    source_month: Integers
    """The month whose contact rate each stratum takes; (months, sectors, areas)."""
    mortality: float
    calibration: Calibration | None
    seed: int

    def run(self, replicates: int, without_year: int | None = None) -> HindcastDraws:
        """A stratum that only `without_year` fished keeps that year.

        Raises `DataError` if the calibration has no root.
        """
        weights = np.where(np.isnan(self.contact_rates), 0, self.year_weights)
        of_other_years = np.where(self.years != without_year, weights, 0)
        weights = np.where(of_other_years.any(axis=-1, keepdims=True), of_other_years, weights)
        uniforms = random_stream(self.seed, "hindcast").random(
            (*self.effort.shape[:-1], replicates)
        )
        drawn = draw_observed(ratio(self.contact_rates, self.effort), weights, uniforms)
        rates = borrow(drawn, self.source_month)

        exposure = self.effort * self.impacts_per_contact
        calibrated_rates = None
        if calibration := self.calibration:
            landings = self.effort * self.proportion_legal
            calibrated_rates = calibrate(
                exposure=exposure[..., calibration.years],
                landings=landings[..., calibration.years],
                rates=rates,
                mortality=self.mortality,
                unknown=calibration.strata,
                sector=calibration.sector,
                months=calibration.months,
                harvest_share=calibration.harvest_share,
            )
            rates[calibration.strata] = calibrated_rates
        outcome = project_seasons(exposure[..., self.is_reported], rates, self.mortality)
        return HindcastDraws(outcome, calibrated_rates)
