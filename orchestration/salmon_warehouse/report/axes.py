"""A figure's axes. The unit decides how numbers are shown, and the name is only text.

The browser and the saved files both take these properties, and have no rule of their own.
"""

from dataclasses import dataclass
from typing import Literal

Unit = Literal["plain", "fraction", "year", "month"]
"""Plain values, whether numbers or names, are shown as they are."""


@dataclass(frozen=True)
class Axis:
    name: str
    unit: Unit = "plain"

    @property
    def scale(self) -> int:
        """What a value is multiplied by for display: fractions are shown as percentages."""
        return 100 if self.unit == "fraction" else 1

    @property
    def is_whole(self) -> bool:
        """Whether its ticks are whole numbers, written with no thousands separator."""
        return self.unit in ("year", "month")

    @property
    def label(self) -> str:
        return f"{self.name} (%)" if self.unit == "fraction" else self.name

    @property
    def csv_heading(self) -> str:
        """A download has the values unscaled."""
        return f"{self.name} (fraction)" if self.unit == "fraction" else self.name


YEAR = Axis("Year", unit="year")
BROOD_YEAR = Axis("Brood year", unit="year")
RUN_YEAR = Axis("Run year", unit="year")
