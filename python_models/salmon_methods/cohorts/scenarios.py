"""The settings under which a stock is reconstructed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.numerics import MONTHS, Flags, Floats
from salmon_methods.sizes.length_at_age import SizeDraws


@dataclass(frozen=True)
class Scenario:
    name: str
    mortality: Floats
    """Natural mortality of each month from the start of age 2 to the end of the oldest age."""
    matures_first: bool
    data_through: int
    assumed_maturation: Mapping[int, float] = field(default_factory=dict)
    is_calibrated: bool = False
    borrows_contacts: bool = False
    is_annual: bool = False
    first_age: int = FIRST_AGE
    survival_into_first_age: float = 1.0
    """The annual method counts survival from release to before this."""
    has_incidental_deaths: bool = False
    selective_release_mortality: float = 1.0
    birthday: int = MONTHS + 1
    """The month in which ages turn, counted from January of the run year."""
    closed_years: Sequence[int] = ()
    fitted_sizes: SizeDraws | None = None
    resamples_tagging: bool = False
    """Whether the bootstrap draws which fish of a release were tagged."""

    @property
    def ages(self) -> int:
        return len(self.mortality) // MONTHS

    @property
    def months_after_birthday(self) -> int:
        """Those of the next age that fall in a run's own calendar year."""
        return max(MONTHS + 1 - self.birthday, 0)

    def closed_months(self, brood_year: int) -> Flags:
        """Those of a brood's months in which the ocean fisheries were closed; (months,)."""
        years = brood_year + 1 + (self.birthday - 1 + np.arange(len(self.mortality))) // MONTHS
        return np.isin(years, self.closed_years)
