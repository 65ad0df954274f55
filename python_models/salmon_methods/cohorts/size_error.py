"""Carry the error of fitted sizes into a brood's contacts and incidental mortality."""

from dataclasses import replace

import numpy as np

from salmon_methods.cohorts.pools import PoolGrouping, Totals
from salmon_methods.numerics import MONTHS, Floats, Integers, added_up, interval, ratio
from salmon_methods.sizes.length_at_age import SizeDraws


def with_size_error(
    grouping: PoolGrouping, totals: Totals, sizes: SizeDraws, draws: Integers
) -> tuple[Totals, float]:
    """The totals with one draw of the sizes in each replicate, and how much the sizes alone matter.

    `draws` is the column of `sizes` that each replicate takes, 0 first. The second result is half the width of
    the 95% interval of the brood's ocean impacts from the sizes alone, over those impacts.
    """
    pools, at_sea = grouping.pools, grouping.pools.stratum > 0
    if not at_sea.any():
        return totals, 0.0
    stratum = np.searchsorted(grouping.strata, pools.stratum[at_sea])
    contacts = (pools.contacts * pools.fish)[at_sea, None]
    months, limits = pools.size_month[at_sea], pools.size_limit[at_sea]

    def per_contact(values: Floats) -> Floats:
        """The mean of each stratum; (strata, 1 + draws)."""
        sums = (
            added_up(one, stratum, len(grouping.strata)) for one in (contacts * values, contacts)
        )
        return np.nan_to_num(ratio(*sums))

    more = 1 / sizes.legal_ratios(months, limits) - 1
    more_deaths = per_contact(more * pools.sublegal_mortality[at_sea, None])
    young_months = months - pools.month_index[at_sea] // MONTHS * MONTHS
    young = per_contact(sizes.legal_ratios(young_months, limits))

    lower, upper = interval(totals.contacts[:, 0] @ more_deaths[:, 1:])
    size_impacts = totals.contacts * more_deaths[:, draws]
    changed = replace(
        totals,
        impacts=totals.impacts + size_impacts,
        contacts=totals.contacts * (1 + per_contact(more)[:, draws]),
        size_impacts=size_impacts,
        young_legal_ratio=young[:, draws],
    )
    return changed, float((upper - lower) / 2 / totals.impacts[:, 0].sum())
