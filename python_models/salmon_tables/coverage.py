"""Turn the cells of the coverage model, and the cohorts that lack fish, into arrays and back."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.coverage.effects import FishByAge, gap_effects
from salmon_methods.coverage.gaps import Cells, find_gaps
from salmon_methods.numerics import Floats
from salmon_tables.cohorts import scenario_of
from salmon_tables.relations import Relation, Row, Table, column, grouped, rows, table
from salmon_tables.schemas import schema

_CELL_ORDER = "part_id, brood_year, age, place"
_CELLS = """
    source_id as source, part_id as part, pattern_id as pattern, brood_year, age, place, is_catch, tags, fish, tagged,
    coalesce(statement = 'given', true) as is_evidence, statement is null as may_be_gap, has_place,
    expansion, is_of_one_brood, gap_share, gap_tags
"""
_EFFECTS = schema(
    integer=["cohort_id"], number=["rate_change", "survival_change", "relative_survival_change"]
)


def with_gaps(cells: Relation) -> Table:
    """The same cells with their expected tags, and whether each is a gap."""
    ordered = cells.order(_CELL_ORDER)
    given = ordered.select(_CELLS).to_arrow_table()
    arrays = {name: given[name].to_numpy() for name in given.column_names if name != "place"}
    places = given["place"].combine_chunks().dictionary_encode().indices.to_numpy()
    coverage = find_gaps(Cells(place=places, **arrays))
    result = ordered.to_arrow_table()
    for name, values in vars(coverage).items():
        result = result.append_column(name, pa.array(values))
    return result


def cohort_effects(settings: Relation, ages: Relation) -> Table:
    ages_of = grouped(ages, "stock", "scenario")
    records = (
        effect
        for stock in rows(settings)
        if ages_of[stock["stock"], stock["scenario"]]
        for effect in _effects_of_stock(stock, ages_of[stock["stock"], stock["scenario"]])
    )
    return table(records, _EFFECTS)


def _effects_of_stock(stock: Row, ages: list[Row]) -> Iterator[Row]:
    """`ages` has every age of every cohort, in that order."""
    scenario = scenario_of(stock, size_fits=[])
    broods = [row for row in ages if row["age"] == scenario.first_age]

    def by_age(name: str) -> Floats:
        values = column(ages, name).reshape(len(broods), -1).T
        return np.pad(values, ((scenario.first_age - FIRST_AGE, 0), (0, 0)))

    def fish(prefix: str) -> FishByAge:
        return FishByAge(
            impacts=by_age(f"{prefix}impacts"),
            river_harvest=by_age(f"{prefix}river_harvest"),
            spawners=by_age(f"{prefix}spawners"),
        )

    last_ages = scenario.data_through - np.array([brood["brood_year"] for brood in broods])
    effects = gap_effects(
        found=fish(""),
        missing=fish("missing_"),
        mortality=scenario.mortality,
        ages_seen=np.clip(last_ages - FIRST_AGE + 1, 0, scenario.ages),
        matures_first=scenario.matures_first,
    )
    for index, brood in enumerate(broods):
        # A brood that was still in the hatchery did not have the first months' natural mortality.
        held = np.prod(1 - scenario.mortality[: brood["months_without_mortality"]])
        per_recruit = held / scenario.survival_into_first_age / brood["released"]
        recruits = effects.recruits[index]
        change = effects.recruits_change[index]
        yield {
            "cohort_id": brood["cohort_id"],
            "rate_change": effects.rate_change[index],
            "survival_change": change * per_recruit,
            "relative_survival_change": change / recruits if recruits > 0 else None,
        }
