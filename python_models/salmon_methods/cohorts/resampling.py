"""The bootstrap of tag recoveries (Satterthwaite et al. 2023, uncertainty analyses)."""

import numpy as np
from scipy import sparse

from salmon_methods.numerics import Floats, Integers

# From this many tags on, one negative binomial draw is quicker than a geometric draw for each.
_POOLED_FROM = 10
_VALUES_AT_ONCE = 250_000


def resample_totals(
    weights: sparse.csc_array,
    tags: Integers,
    expansions: Floats,
    replicates: int,
    random: np.random.Generator,
) -> Floats:
    """Weighted totals of the fish that pools of tags stand for; shape (cells, 1 + replicates).

    Column 0 is the estimate. In the others a tag with expansion e > 1 expands to
    1 + NegBin(1, 1/e) fish, and any other for e. A pool is `tags` recoveries that share an
    expansion and a column of `weights` (cells, pools). Pools added at the end leave the draws of
    the earlier ones as they were.
    """
    totals = np.empty((weights.shape[0], 1 + replicates))
    totals[:, 0] = weights @ (tags * expansions)
    totals[:, 1:] = (weights @ (tags * np.minimum(expansions, 1)))[:, None]
    if replicates == 0:
        return totals

    single_stream, pooled_stream = random.spawn(2)
    step = max(_VALUES_AT_ONCE // replicates, 1)
    small = np.flatnonzero((expansions > 1) & (tags < _POOLED_FROM))
    singles = np.repeat(small, tags[small])
    for start in range(0, len(singles), step):
        pools = singles[start : start + step]
        # The whole part of an exponential variate is geometric.
        missed = single_stream.standard_exponential((len(pools), replicates))
        missed /= -np.log1p(-1 / expansions[pools, None])
        totals[:, 1:] += weights[:, pools] @ np.floor(missed, out=missed)

    large = np.flatnonzero((expansions > 1) & (tags >= _POOLED_FROM))
    for start in range(0, len(large), step):
        pools = large[start : start + step]
        totals[:, 1:] += weights[:, pools] @ pooled_stream.negative_binomial(
            tags[pools, None], 1 / expansions[pools, None], (len(pools), replicates)
        )
    return totals
