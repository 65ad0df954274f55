"""The natural-origin spawners of one series, by site, year, sex and age."""

from collections import defaultdict

import numpy as np

from salmon_methods.natural.reconstruction import spawners_by_sex, spawners_less_hatchery_fish
from salmon_methods.numerics import Floats, interval_about, random_stream
from salmon_methods.surveys.scale_ages import (
    adjusted_composition,
    plausible_counts,
    proportions,
    resample_counts,
)
from salmon_tables.natural_donors import Donors
from salmon_tables.relations import Row, with_interval
from salmon_tables.scales import count_table
from salmon_tables.schemas import schema

COLUMNS = schema(
    text=["site", "sex", "matrix"],
    integer=["year", "age", "scales"],
    number=[
        "counted",
        "tagged_fish",
        "hatchery_fish",
        "share",
        "share_as_read",
        "clipped_fish",
        "removed_fish",
        "spared_fish",
        "perhaps_spared_fish",
        "misplaced_by_sex",
    ],
    estimates=["spawners"],
)


class Spawners:
    def __init__(self, settings: Row, counts: list[Row], scales: list[Row], donors: Donors) -> None:
        self._settings, self._scales, self._donors = settings, scales, donors
        self._ages, self._replicates = settings["ages"], settings["replicates"]
        self._matrices: dict[str, tuple[str, Floats]] = {}
        self.rows: list[Row] = []
        self.totals: dict[tuple[int, str], Floats] = defaultdict(lambda: np.zeros(1))
        """By year and sex, of the years that have scales; (ages, 1 + replicates)."""
        aged = {row["run_year"] for row in scales if row["is_sample"]}
        for count in counts:
            if min(aged) <= count["year"] <= max(aged):
                self._add(count)

    def _add(self, count: Row) -> None:
        site, year, ages = count["site"], count["year"], self._ages
        none = np.zeros(1 + self._replicates)
        tagged, hatchery, spared, perhaps_spared = (
            self._donors.at_site(kind, site, year)
            for kind in ("tagged", "hatchery", "spared", "perhaps_spared")
        )
        all_tagged, all_hatchery = sum(tagged.values(), none), sum(hatchery.values(), none)
        tagged_by_age = np.array([tagged.get(age, none) for age in ages])
        untagged = np.array([hatchery.get(age, none) for age in ages]) - tagged_by_age
        errors = self._random("count", site, year).normal(0, count["log_error"], self._replicates)
        fish = count["fish"] * np.exp(np.append(0, errors))
        read_at = "river" if count["is_broodstock"] else site
        sexes = ("female", "male") if self._settings["is_by_sex"] else ("both",)
        scales, shares = zip(*(self._composition(read_at, year, sex) for sex in sexes), strict=True)

        removed, misplaced = all_tagged + untagged.sum(axis=0), 0.0
        if not self._settings["is_by_sex"]:
            natural = spawners_less_hatchery_fish(fish, shares[0], all_tagged, untagged)[None]
        else:
            female = count["female_share"] or 0
            natural = np.array([female * shares[0], (1 - female) * shares[1]]) * (
                fish - all_hatchery
            )
            of_ages = fish - all_tagged + tagged_by_age.sum(axis=0)
            by_age = spawners_by_sex(of_ages, female, np.array(shares), tagged_by_age, untagged)
            # The published method takes hatchery fish of all ages off the count, and suits a stock that is all tagged.
            if self._settings["sex_ratio"] == "by_age" and all(scales):
                natural = by_age
            else:
                removed = all_hatchery
                misplaced = np.abs((natural - by_age)[..., 0].sum(axis=0)).sum() / 2

        of_site = {
            "site": site,
            "year": year,
            "counted": count["fish"],
            "tagged_fish": all_tagged[0],
            "hatchery_fish": all_hatchery[0],
            "removed_fish": removed[0],
            "spared_fish": sum(spared.values(), none)[0],
            "perhaps_spared_fish": sum(perhaps_spared.values(), none)[0],
            "misplaced_by_sex": misplaced,
            "matrix": self._matrix(read_at)[0],
        }
        for sex, reads, share, unbounded in zip(sexes, scales, shares, natural, strict=True):
            spawners = np.maximum(unbounded, 0)
            if reads:
                self.totals[year, sex] = self.totals[year, sex] + spawners
            limits = interval_about(spawners)
            as_read = proportions(self._reads(read_at, year, sex))[0]
            self.rows += (
                {
                    **of_site,
                    "age": age,
                    "sex": sex,
                    **with_interval("spawners", spawners[index, 0], limits[:, index]),
                    "scales": reads,
                    "share": share[index, 0],
                    "share_as_read": as_read[index],
                    "clipped_fish": spawners[index, 0] - unbounded[index, 0],
                }
                for index, age in enumerate(ages)
            )

    def _reads(self, site: str, year: int, sex: str) -> Floats:
        own = [row for row in self._scales if (row["site"], row["sex"]) == (site, sex)]
        return count_table(own, self._ages, "is_sample", year)

    def _composition(self, site: str, year: int, sex: str) -> tuple[float, Floats]:
        """The scales of untagged fish, and each age's share; (ages, 1 + replicates). NaN with no scales."""
        reads = self._reads(site, year, sex)
        if not reads.any():
            return 0, np.full((len(self._ages), 1 + self._replicates), np.nan)
        draw = plausible_counts if self._settings["has_calibrated_intervals"] else resample_counts
        drawn = draw(reads, self._replicates, self._random("scales", site, year, sex))[:, 0]
        return reads.sum(), adjusted_composition(drawn, self._matrix(site)[1]).T

    def _matrix(self, site: str) -> tuple[str, Floats]:
        """The site's own known-age scales if they tell the ages apart, or else those of all sites, or none."""
        if site not in self._matrices:
            own, every = (
                count_table(rows, self._ages, "is_validation", None)
                for rows in ([row for row in self._scales if row["site"] == site], self._scales)
            )
            source, table = next(
                (name, table)
                for name, table in (("site", own), ("all_sites", every), ("none", np.eye(len(own))))
                if np.linalg.matrix_rank(table) == len(table)
            )
            drawn = np.broadcast_to(table, (1 + self._replicates, *table.shape))
            if self._settings["has_calibrated_intervals"]:
                drawn = resample_counts(table, self._replicates, self._random("matrix", site))
                drawn = np.where(
                    np.linalg.matrix_rank(drawn)[:, None, None] == len(table), drawn, table
                )
            self._matrices[site] = source, drawn
        return self._matrices[site]

    def _random(self, *labels: object) -> np.random.Generator:
        return random_stream(
            self._settings["seed"], "natural_origin", self._settings["series"], *labels
        )
