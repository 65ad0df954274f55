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
    pools = grouping.pools
    in_ocean = grouping.pools.stratum > 0
    if not in_ocean.any():
        return totals, 0.0
    stratum = np.searchsorted(grouping.strata, pools.stratum[in_ocean])
    contacts = (pools.contacts * pools.fish)[in_ocean, None]
    months = pools.size_month[in_ocean]
    limits = pools.size_limit[in_ocean]

    def per_contact(values: Floats) -> Floats:
        """The mean of each stratum; (strata, 1 + draws)."""
        weighted = added_up(contacts * values, stratum, len(grouping.strata))
        return np.nan_to_num(ratio(weighted, added_up(contacts, stratum, len(grouping.strata))))

    extra_contacts = 1 / sizes.legal_ratios(months, limits) - 1
    extra_deaths = per_contact(extra_contacts * pools.sublegal_mortality[in_ocean, None])
    young_months = months - pools.month_index[in_ocean] // MONTHS * MONTHS
    young = per_contact(sizes.legal_ratios(young_months, limits))

    lower, upper = interval(totals.contacts[:, 0] @ extra_deaths[:, 1:])
    size_impacts = totals.contacts * extra_deaths[:, draws]
    changed = replace(
        totals,
        impacts=totals.impacts + size_impacts,
        contacts=totals.contacts * (1 + per_contact(extra_contacts)[:, draws]),
        size_impacts=size_impacts,
        young_legal_ratio=young[:, draws],
    )
    return changed, float((upper - lower) / 2 / totals.impacts[:, 0].sum())
