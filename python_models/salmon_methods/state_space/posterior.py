"""Sample a state-space model until it has converged, or has had its allowance."""

from dataclasses import dataclass

import numpy as np

from salmon_methods.sampling.diagnostics import effective_draws, r_hat
from salmon_methods.sampling.hamiltonian import Sampler
from salmon_methods.state_space.observations import Model, States
from salmon_methods.state_space.recruitment import COORDINATES, Parameters
from salmon_methods.state_space.reference_points import Benchmarks, benchmarks

CHAINS = 32
_ITERATIONS = 300
_MOST_ROUNDS = 4
_WANTED_R_HAT, _WANTED_DRAWS = 1.02, 1000


@dataclass(frozen=True)
class Posterior:
    parameters: Parameters
    states: States
    benchmarks: Benchmarks
    r_hat: float
    """The worst among ln alpha, beta, sigma, phi or tau, and S_MSY, as is `effective_draws`."""
    effective_draws: float
    divergences: int


def sample(model: Model, random: np.random.Generator, *, is_mean_corrected: bool) -> Posterior:
    noise = random.standard_normal((len(model.start), CHAINS))
    start = model.start[:, None] + model.scales[:, None] * noise
    sampler, rounds = Sampler(model.density, start, model.scales, random), []
    while True:
        rounds.append(sampler.draw(_ITERATIONS))
        position = np.hstack([one.positions for one in rounds]).reshape(len(start), -1)
        states = model.states(position)
        parents = np.log(states.spawners[: len(states.recruits)])
        found = model.process.parameters(
            parents, np.log(states.recruits), position[:COORDINATES], random
        )
        correction = found.sigma**2 / (2 * (1 - found.phi**2)) if is_mean_corrected else 0
        levels = benchmarks(found.log_alpha + correction, found.beta)
        watched = [found.log_alpha, *position[:COORDINATES]]
        if np.median(levels.s_msy) > 0:  # with no yield in most draws, it is a constant
            watched.append(levels.s_msy)
        chains = [values.reshape(-1, CHAINS) for values in watched]
        worst, fewest = max(map(r_hat, chains)), min(map(effective_draws, chains))
        if (worst <= _WANTED_R_HAT and fewest >= _WANTED_DRAWS) or len(rounds) == _MOST_ROUNDS:
            return Posterior(
                found, states, levels, worst, fewest, sum(one.divergences for one in rounds)
            )
