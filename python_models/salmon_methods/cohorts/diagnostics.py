"""The sensitivity of a brood's estimates to single tags, and the accuracy of its past projections."""

from collections.abc import Iterator

import numpy as np

from salmon_methods.cohorts.incomplete_broods import CompleteBroods, Removals
from salmon_methods.cohorts.pools import Recoveries
from salmon_methods.cohorts.reconstruction import FIRST_AGE, Cohort
from salmon_methods.cohorts.scenarios import Scenario
from salmon_methods.numerics import MONTHS, Floats, Integers, interval_about

_TAGS_EXCLUDED = 3
_CHECK_REPLICATES = 400


def influence(
    removals: Removals, pools: Recoveries, ages: int, maturation: float
) -> dict[str, Floats]:
    """The spawner reduction (age NaN) and each impact rate, without the tags that move it most.

    The three tags are those that move it furthest in the direction of the first.
    """
    candidates = _largest_tags(pools)
    if not len(candidates):
        return {}

    def rates(excluded: Floats) -> Floats:
        """For each column of `left_out`, which is (candidates, columns); shape (1 + ages, columns)."""
        reduced = removals.columns([0] * excluded.shape[1])
        month = pools.month_index[candidates]
        for total, per_fish, place in (
            (reduced.impacts, pools.impacts, month),
            (reduced.spawners, pools.spawners, month // MONTHS),
            (reduced.river_harvest, pools.river_harvest, month // MONTHS),
        ):
            np.subtract.at(total, place, (per_fish * pools.expansion)[candidates, None] * excluded)
            total[total < 1e-9] = 0
        cohort = reduced.reconstruct(ages, maturation)
        return np.vstack([cohort.spawner_reduction_rate, cohort.impact_rate])

    singly = rates(np.eye(len(candidates), 1 + len(candidates), 1))
    estimates = singly[:, 0]
    changes = np.nan_to_num(singly[:, 1:] - singly[:, :1])
    measures = np.arange(len(changes))
    first = np.abs(changes).argmax(axis=1)
    along = changes * np.sign(changes[measures, first])[:, None]
    ranks = np.argsort(np.argsort(-along, axis=1, kind="stable"), axis=1)
    together = rates(((ranks < _TAGS_EXCLUDED) & (along > 0)).T.astype(float))
    moves = along.any(axis=1)
    return {
        "age": np.append(np.nan, np.arange(ages) + FIRST_AGE)[moves],
        "pool": pools.pool[candidates[first]][moves].astype(float),
        "rate": estimates[moves],
        "rate_without_one": singly[measures, 1 + first][moves],
        "rate_without_three": together.diagonal()[moves],
    }


def _largest_tags(pools: Recoveries) -> Integers:
    """The pools of the largest tags of each age's catch, river harvest and spawners, one per tag."""
    size = (pools.impacts + pools.spawners + pools.river_harvest) * pools.expansion
    # Each age has three kinds of pool: river harvest, spawners and ocean catch.
    fate = np.select([pools.stratum > 0, pools.spawners > 0], [2, 1], default=0)
    kind = pools.month_index // MONTHS * 3 + fate
    order = np.lexsort((-size, kind))
    tags = np.repeat(order, np.minimum(pools.tags[order], _TAGS_EXCLUDED))
    place = np.arange(len(tags)) - np.searchsorted(kind[tags], kind[tags])
    return np.asarray(tags[place < _TAGS_EXCLUDED])


def retrospective(
    removals: Removals,
    final: Cohort,
    brood_year: int,
    earlier: CompleteBroods,
    scenario: Scenario,
    random: np.random.Generator,
) -> Iterator[dict[str, float]]:
    """A complete brood as it would have been projected at the end of each earlier run year."""
    removals = removals.columns(slice(1 + _CHECK_REPLICATES))
    oldest = len(removals.spawners)
    for ages in range(scenario.first_age - FIRST_AGE + 2, oldest):
        future = earlier.future(
            ages, brood_year + ages - oldest, removals.impacts.shape[1] - 1, random
        )
        if future is None or not removals.has_run(ages):
            continue
        min_remaining = removals.min_remaining(ages, ages * MONTHS + scenario.months_after_birthday)
        cohort = removals.reconstruct(ages, future.maturation, min_remaining)
        row = {"age": float(ages + FIRST_AGE - 1)}
        for name, values, outcome in (
            ("impact_rate", cohort.impact_rate[-1], final.impact_rate[ages - 1]),
            (
                "reduction",
                removals.lifetime_reduction(cohort, future, min_remaining),
                final.spawner_reduction_rate,
            ),
        ):
            lower, upper = interval_about(values)
            row |= {name: values[0], f"{name}_lower": lower, f"{name}_upper": upper}
            row[f"final_{name}"] = outcome[0]
        yield row
