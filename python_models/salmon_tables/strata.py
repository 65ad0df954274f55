"""Rows by month, sector and area as the arrays that the hindcast and the forecast take."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from salmon_methods.impacts.forecast import Forecast, Past, Season
from salmon_methods.numerics import MONTHS, Floats, Integers, limit_size, random_stream
from salmon_tables.relations import Relation, Row, column, grouped, rows

SECTORS = ("commercial", "recreational")
INTERVAL = 0.68
"""One standard error either side, as in the hindcast paper."""


@dataclass(frozen=True)
class FisheryModel:
    """One scenario of the hindcast, or the forecast."""

    settings: Row
    strata: list[Row]
    sources: list[Row]

    @property
    def years(self) -> Integers:
        return np.unique(column(self.strata, "year")).astype(int)

    def by_stratum(self, records: Sequence[Row], name: str, missing: float = 0.0) -> Floats:
        """Shape (months, sectors, areas)."""
        values = np.full((MONTHS, len(SECTORS), len(self.settings["areas"])), missing)
        for record in records:
            if record[name] is not None:
                values[self._place(record)] = record[name]
        return values

    def by_year(self, name: str, missing: float = 0.0) -> Floats:
        """A column of the strata; shape (months, sectors, areas, years)."""
        yearly: dict[int, list[Row]] = {year: [] for year in self.years.tolist()}
        for row in self.strata:
            yearly[row["year"]].append(row)
        return np.stack([self.by_stratum(part, name, missing) for part in yearly.values()], axis=-1)

    def source_months(self) -> Integers:
        return self.by_stratum(self.sources, "source_step").astype(int)

    def season(self, records: Sequence[Row]) -> Season:
        return Season(
            effort=self.by_stratum(records, "effort"),
            days_open=self.by_stratum(records, "days_open"),
            impacts_per_contact=self.by_stratum(records, "impacts_per_contact"),
        )

    def past(self) -> Past:
        return Past(
            contact_rates=self.by_year("contact_rate", np.nan),
            effort=self.by_year("effort", np.nan),
            days_open=self.by_year("days_open", np.nan),
            impacts_per_contact=self.by_year("impacts_per_contact"),
            tags=self.by_year("tags"),
            impact_rates=np.array(self.settings["direct_impact_rates"]),
            source_month=self.source_months(),
            mortality=self.settings["monthly_mortality"],
            model=self.settings["contact_model"],
            weights=(self.settings["contact_year_weight"] or 1.0)
            ** (self.years.max(initial=0) - self.years),
        )

    def outside_rates(self) -> Floats:
        """Each past year's impact rate in the fisheries that count against the cap and are not forecast."""
        rates = np.array(self.settings["outside_impact_rates"], dtype=float)
        return rates if self.settings["cap_covers_all"] else np.zeros_like(rates)

    def forecast(self, past: Past, season: Season) -> Forecast:
        settings = self.settings
        random = random_stream(settings["seed"], "forecast")
        return Forecast(
            past=past,
            season=season,
            outside_rates=self.outside_rates(),
            replicates=settings["replicates"],
            random=random,
        )

    def _place(self, record: Row) -> tuple[int, int, int]:
        areas = sorted(self.settings["areas"])
        return record["step"], SECTORS.index(record["sector"]), areas.index(record["area"])


def fishery_models(
    analysis: str, settings: Relation, strata: Relation, sources: Relation
) -> Iterator[FisheryModel]:
    strata_of = grouped(strata, "analysis", "scenario")
    sources_of = grouped(sources, "analysis", "scenario")
    for row in rows(settings):
        if row["analysis"] == analysis:
            key = (analysis, row["scenario"])
            model = FisheryModel(row, strata_of[key], sources_of[key])
            limit_size(analysis, max(len(model.years), len(model.sources)), row["replicates"])
            yield model
