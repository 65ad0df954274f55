"""Age compositions and maturation rates of one series of scale reads."""

from collections.abc import Iterator

import numpy as np

from salmon_methods.numerics import Floats, interval_about, limit_size, random_stream
from salmon_methods.surveys.scale_ages import (
    adjusted_composition,
    age_3_maturation,
    plausible_counts,
    proportions,
    resample_counts,
    taken_as_read,
)
from salmon_tables.relations import Row, with_interval
from salmon_tables.schemas import schema

_STRAY_SHARE = 0.02
"""An age with less than this share of a series' scales need not be validated."""
COLUMNS = schema(
    text=["series", "method", "reason"],
    integer=["run_year", "age", "scales", "brood_year"],
    boolean=["is_simulated"],
    number=["age_3_escapement", "age_4_escapement", "impact_rate"],
    estimates=["share", "maturation_rate"],
)


def scale_rows(
    settings: Row, counts: list[Row], escapement: dict[int, float], impact_rates: dict[int, float]
) -> Iterator[Row]:
    """Rows by run year and age, and then by brood, for each method."""
    name, ages, replicates = settings["series"], settings["ages"], settings["replicates"]
    sampled = [row["run_year"] for row in counts if row["is_sample"]]
    years = range(min(sampled), max(sampled) + 1)
    limit_size(f"scale series {name}", len(years) * len(ages) ** 2, replicates)

    def resampled(label: str, year: int | None) -> Floats:
        is_sample, table = label == "is_sample", count_table(counts, ages, label, year)
        random = random_stream(settings["seed"], "scales", name, label, year)
        draw = (
            plausible_counts
            if is_sample and settings["has_calibrated_intervals"]
            else resample_counts
        )
        return draw(table, replicates, random)

    reads = {year: resampled("is_sample", year)[:, 0] for year in years}
    pooled = resampled("is_validation", None)
    is_stray = proportions(np.sum([one[0] for one in reads.values()], axis=0)) < _STRAY_SHARE
    for method in ("raw", "pooled", "annual"):
        keys = {"series": name, "method": method, "is_simulated": settings["is_simulated"]}
        shares, reasons = {}, {}
        for year in years:
            matrix = resampled("is_validation", year) if method == "annual" else pooled
            matrix = taken_as_read(matrix, is_stray)
            shares[year], reasons[year] = _composition(method, reads[year], matrix, ages)
            limits = interval_about(shares[year].T)
            for index, age in enumerate(ages):
                yield {
                    **keys,
                    "run_year": year,
                    "age": age,
                    "scales": reads[year][0].sum(),
                    "reason": reasons[year]
                    or _at_bound(age, shares[year][0, index], reads[year][0, index], matrix[0]),
                    **with_interval("share", shares[year][0, index], limits[:, index]),
                }
        for year in years[:-1] if settings["has_impact_rate"] else ():
            brood = {**keys, "brood_year": year - 3, "impact_rate": impact_rates.get(year - 3)}
            yield brood | _maturation(brood, settings, shares, reasons, escapement)


def count_table(counts: list[Row], ages: list[int], label: str, year: int | None) -> Floats:
    """The scales of one year or all: by read age for `is_sample`, and by known and read age for `is_validation`."""
    is_sample = label == "is_sample"
    table = np.zeros((1 if is_sample else len(ages), len(ages)))
    for row in counts:
        if row[label] and year in (None, row["run_year"]):
            true_age = 0 if is_sample else ages.index(row["known_age"])
            table[true_age, ages.index(row["read_age"])] += row["scales"]
    return table


def _composition(
    method: str, reads: Floats, matrix: Floats, ages: list[int]
) -> tuple[Floats, str | None]:
    unknown = np.full(reads.shape, np.nan)
    if reads[0].sum() == 0:
        return unknown, "no scales were read"
    if method == "raw":
        return proportions(reads), None
    if lacking := [age for age, row in zip(ages, matrix[0], strict=True) if not row.any()]:
        return unknown, f"the validation matrix has no scale of known age {lacking[0]}"
    shares = adjusted_composition(reads, matrix)
    return (
        (unknown, "the validation matrix is singular") if np.isnan(shares[0, 0]) else (shares, None)
    )


def _at_bound(age: int, share: float, reads: float, validation: Floats) -> str | None:
    if share > 0 or reads == 0:
        return None
    return (
        f"the share is at its bound of 0: {reads:,.0f} scales were read as age {age}, and the "
        f"{validation.sum():,.0f} known-age scales attribute all of them to reading error"
    )


def _maturation(
    brood: Row,
    settings: Row,
    shares: dict[int, Floats],
    reasons: dict[int, str | None],
    escapement: dict[int, float],
) -> Row:
    returns = []
    for age in (3, 4):
        year = brood["brood_year"] + age
        if age not in settings["ages"]:
            return {"reason": f"no scale was read as age {age}"}
        if reasons[year] or year not in escapement:
            return {"reason": f"{year}: {reasons[year] or 'there is no escapement'}"}
        returns.append(shares[year][:, settings["ages"].index(age)] * escapement[year])
    found: Row = {"age_3_escapement": returns[0][0], "age_4_escapement": returns[1][0]}
    if brood["impact_rate"] is None or not 0 <= brood["impact_rate"] < 1:
        return {**found, "reason": "there is no impact rate from 0 to under 1 to borrow"}
    rates = age_3_maturation(
        returns[0], returns[1], brood["impact_rate"], settings["annual_survival"]
    )
    if np.isnan(rates[0]):
        return {**found, "reason": "no fish of this brood returned at age 3 or 4"}
    return found | with_interval("maturation_rate", rates[0], interval_about(rates))
