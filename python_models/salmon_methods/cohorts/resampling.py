"""The bootstrap of tag recoveries."""

from dataclasses import dataclass

import numpy as np

from salmon_methods.numerics import Floats, Integers

# From this many tags on, one negative binomial draw is quicker than a geometric draw for each.
_POOLED_FROM = 10
_VALUES_AT_ONCE = 250_000


@dataclass(frozen=True)
class PoolWeights:
    """What one tagged fish of a pool adds to a total. The arrays have shape (entries,)."""

    total: Integers
    pool: Integers
    weight: Floats
    total_count: int

    def merged(self) -> "PoolWeights":
        """With one entry for each pool and total, in that order."""
        pairs, place = np.unique(self.pool * self.total_count + self.total, return_inverse=True)
        pool, total = np.divmod(pairs, self.total_count)
        weight = np.bincount(place, self.weight).astype(float)
        return PoolWeights(total=total, pool=pool, weight=weight, total_count=self.total_count)

    def totals(self, fish: Floats) -> Floats:
        """The totals, (totals,), that these tagged fish of each pool give."""
        added = np.bincount(self.total, self.weight * fish[self.pool], self.total_count)
        return added.astype(float)


def resample_totals(
    weights: PoolWeights,
    tags: Integers,
    expansions: Floats,
    replicates: int,
    random: np.random.Generator,
) -> Floats:
    """Expand pools of tags to totals of fish, and bootstrap those totals.

    A pool is a set of recoveries that share an expansion e and all their weights.
    One of its tags expands to::

        e                      fish in the estimate, and wherever e <= 1
        1 + NegBin(1, 1 / e)   fish in a replicate

    Parameters
    ----------
    weights
        What one tagged fish of each pool adds to each total.
    tags, expansions : (pools,)
        The number of tags, and e in fish per tag. Pools added at the end leave the draws of the
        earlier ones as they were.
    replicates, random
        The number of replicates, and their generator.

    Returns
    -------
    (totals, 1 + replicates)
        Fish. Column 0 is the estimate.

    References
    ----------
    Satterthwaite et al. (2023), "Uncertainty and Sensitivity Analyses".

    Examples
    --------
    Three tags with an expansion of 5 and two from a full count make one total of 3 * 5 + 2 fish.
    No replicate has fewer fish than the 5 that were in hand.

    >>> weights = PoolWeights(
    ...     total=np.array([0, 0]), pool=np.array([0, 1]), weight=np.ones(2), total_count=1
    ... )
    >>> (fish,) = resample_totals(
    ...     weights,
    ...     tags=np.array([3, 2]),
    ...     expansions=np.array([5.0, 1.0]),
    ...     replicates=20_000,
    ...     random=np.random.default_rng(1),
    ... )
    >>> float(fish[0]), round(fish[1:].mean()), float(fish[1:].min())
    (17.0, 17, 5.0)
    """
    weights = weights.merged()
    totals = np.empty((weights.total_count, 1 + replicates))
    totals[:, 0] = weights.totals(tags * expansions)
    if replicates == 0:
        return totals

    from scipy import sparse  # slow to import, and only replicates need it

    matrix = sparse.csc_array(
        (weights.weight, (weights.total, weights.pool)), shape=(weights.total_count, len(tags))
    )
    # Each replicate has the fish that were in hand, and then draws those that the sample missed.
    in_hand = np.asarray(tags * np.minimum(expansions, 1), dtype=float)
    totals[:, 1:] = weights.totals(in_hand)[:, None]
    single_stream, pooled_stream = random.spawn(2)
    step = max(_VALUES_AT_ONCE // replicates, 1)
    small = np.flatnonzero((expansions > 1) & (tags < _POOLED_FROM))
    singles = np.repeat(small, tags[small])
    for start in range(0, len(singles), step):
        pools = singles[start : start + step]
        # The integer part of an exponential variate is geometric.
        missed = single_stream.standard_exponential((len(pools), replicates))
        missed /= -np.log1p(-1 / expansions[pools, None])
        totals[:, 1:] += matrix[:, pools] @ np.floor(missed, out=missed)

    large = np.flatnonzero((expansions > 1) & (tags >= _POOLED_FROM))
    for start in range(0, len(large), step):
        pools = large[start : start + step]
        totals[:, 1:] += matrix[:, pools] @ pooled_stream.negative_binomial(
            tags[pools, None], 1 / expansions[pools, None], (len(pools), replicates)
        )
    return totals
