"""Which complete broods an incomplete one takes its maturation rate from."""

import numpy as np
import pytest

from salmon_methods.cohorts.incomplete_broods import CompleteBroods, Removals

SPAWNERS_AT_AGES_2_AND_3 = {2000: (10, 90), 2001: (20, 80), 2002: (0, 0), 2003: (60, 40)}


def future_after_age_2(through_brood=2010, assumed_maturation=None, broods_averaged=None):
    broods = CompleteBroods(assumed_maturation or {}, broods_averaged)
    for year, spawners in SPAWNERS_AT_AGES_2_AND_3.items():
        removals = Removals(
            impacts=np.zeros((24, 1)),
            spawners=np.array(spawners, dtype=float)[:, None],
            river_harvest=np.zeros((2, 1)),
            mortality=np.zeros(24),
            matures_first=False,
            missed_impacts=np.zeros((24, 1)),
        )
        broods.add(year, removals, removals.reconstruct(ages=2))
    return broods.future(1, through_brood, replicates=0, random=np.random.default_rng(1))


@pytest.mark.parametrize(
    ("options", "donors", "maturation"),
    [
        ({}, [2000, 2001, 2003], 0.3),
        ({"broods_averaged": 2}, [2001, 2003], 0.4),
        ({"through_brood": 2002}, [2000, 2001], 0.15),
        ({"assumed_maturation": {2: 0.5}}, [], 0.5),
    ],
)
def test_the_donor_broods_are_those_whose_rates_were_averaged(options, donors, maturation):
    future = future_after_age_2(**options)
    assert future.donor_broods == donors
    assert future.maturation == pytest.approx([maturation])
