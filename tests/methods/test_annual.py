"""The annual reconstruction inverts a forward projection that shares no code with it."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from salmon_methods.cohorts.annual import IncidentalRates, annual_mortality, with_incidental_deaths
from salmon_methods.cohorts.fishery_mortality import (
    FisheryMortality,
    adult_equivalent_losses,
    adult_equivalents,
)
from salmon_methods.cohorts.incomplete_broods import Removals

SURVIVAL = [0.6, 0.7, 0.8, 0.9]
RELEASE = 0.25
DROPOFF = 0.02


def four(low, high):
    return st.lists(st.floats(low, high), min_size=4, max_size=4).map(np.array)


def forward(encounter_rate, undersized, maturation, terminal_rates, kept=1.0):
    """A troll that meets every age alike, and a river net. Gives arrays by age."""
    alive = 10_000.0
    rows = []
    for age in range(4):
        landed = alive * encounter_rate * (1 - undersized[age])
        deaths = landed * (kept + DROPOFF) + alive * encounter_rate * undersized[age] * (
            RELEASE + DROPOFF
        )
        run = (alive - deaths) * maturation[age]
        rows.append((alive, landed, run * terminal_rates[age], run * (1 - terminal_rates[age])))
        alive = (alive - deaths - run) * SURVIVAL[min(age + 1, 3)]
    return np.transpose(rows)


@given(st.floats(0.01, 0.5), four(0, 0.9), four(0.05, 0.9), four(0, 0.7))
def test_cohorts_rates_and_unclipped_fish_are_recovered(
    rate, undersized, maturation, terminal_rates
):
    maturation[-1] = 1
    alive, landed, netted, spawners = forward(rate, undersized, maturation, terminal_rates)
    impacts = np.zeros((48, 1))
    impacts[::12, 0] = landed
    mortality = annual_mortality(SURVIVAL, 2, 5)
    removals = Removals(
        impacts=impacts,
        spawners=spawners[:, None],
        river_harvest=netted[:, None],
        mortality=mortality,
        matures_first=True,
        missed_impacts=0 * impacts,
    )
    caught = np.append(landed, netted)
    catches = FisheryMortality(
        month=np.array([0, 12, 24, 36, 11, 23, 35, 47]),
        group_id=np.repeat([1, 2], 4),
        is_terminal=np.repeat([False, True], 4),
        tags=caught,
        landed=caught,
        landed_selectively=np.append(landed, np.zeros(4)),
        deaths=caught[:, None],
    )
    rates = {
        (1, year): IncidentalRates(
            terminal_from_age=99,
            sublegal_mortality=RELEASE,
            dropoff=DROPOFF,
            undersized_shares=undersized,
        )
        for year in range(2002, 2006)
    }

    removals, catches = with_incidental_deaths(
        removals,
        catches,
        rates=rates,
        brood_year=2000,
        first_age=2,
        ages=4,
        last_maturation=np.ones(1),
        is_closed=np.zeros(4, dtype=bool),
    )
    cohort = removals.reconstruct(4)
    np.testing.assert_allclose(cohort.abundance[:-1:12, 0], alive, rtol=1e-5)
    np.testing.assert_allclose(cohort.maturation_rate[:, 0], maturation, rtol=1e-5)

    aeq = adult_equivalents(cohort.maturation_rate, mortality, matures_first=True, after_last_age=1)
    found = adult_equivalent_losses(catches, removals, cohort, aeq=aeq, release_mortality=0.1)
    potential = forward(0, undersized, maturation, 0 * terminal_rates)[3].sum()
    unclipped = forward(rate, undersized, maturation, terminal_rates, kept=0.1)[3]
    np.testing.assert_allclose(found.spawners[1, :, 0], unclipped, rtol=1e-5)
    lost = [potential - spawners.sum(), potential - unclipped.sum()]
    np.testing.assert_allclose(found.lost.sum(axis=(1, 2)), lost, rtol=1e-4)
    np.testing.assert_allclose(cohort.spawner_reduction_rate, lost[0] / potential, rtol=1e-4)
