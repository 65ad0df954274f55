"""Age composition from scale reads, adjusted for reading error (Kimura and Chikuni 1987)."""

import numpy as np

from salmon_methods.numerics import Flags, Floats, ratio

_SINGULAR = 1e-8


def resample_counts(counts: Floats, replicates: int, random: np.random.Generator) -> Floats:
    """The counts, and then resamples that keep their total along the last axis; (1 + replicates, ...)."""
    totals = counts.sum(axis=-1)
    shares = np.nan_to_num(ratio(counts, totals[..., None]))
    drawn = random.multinomial(totals.astype(int), shares, (replicates, *totals.shape))
    return np.concatenate([counts[None], drawn])


def plausible_counts(counts: Floats, replicates: int, random: np.random.Generator) -> Floats:
    """Like `resample_counts`, from Jeffreys' posterior, in which an age that was not seen is possible."""
    shares = proportions(random.gamma(counts + 0.5, size=(replicates, *counts.shape)))
    return np.concatenate([counts[None], shares * counts.sum(axis=-1, keepdims=True)])


def proportions(counts: Floats) -> Floats:
    """Each count's share along the last axis; NaN where there is none."""
    return ratio(counts, counts.sum(axis=-1, keepdims=True))


def taken_as_read(validation: Floats, ages: Flags) -> Floats:
    """Take these ages to be read without error, where no scale of that known age was read right.

    Such an age would otherwise make the matrix singular. validation: (replicates, ages, ages).
    """
    is_unverified = ages & (np.diagonal(validation, axis1=1, axis2=2) == 0)
    return np.where(is_unverified[..., None], np.eye(len(ages)), validation)


def adjusted_composition(reads: Floats, validation: Floats) -> Floats:
    """The maximum-likelihood age composition, adjusted for reading error.

    Parameters
    ----------
    reads : (replicates, ages)
        The scales read as each age.
    validation : (replicates, ages, ages)
        Known-age scales, by true age and read age.

    Returns
    -------
    (replicates, ages)
        The share of each true age. It is NaN where the matrix is singular.
    """
    observed, matrix = proportions(reads), np.nan_to_num(proportions(validation))
    usable = (np.linalg.svd(matrix, compute_uv=False)[:, -1] > _SINGULAR) & (reads.sum(axis=1) > 0)
    composition = np.full(reads.shape, np.nan)
    composition[usable] = np.linalg.solve(matrix[usable].mT, observed[usable, :, None])[..., 0]

    # Where that exact fit needs a negative share, the maximum lies on an edge: find it by EM.
    active = np.flatnonzero((composition < 0).any(axis=1))
    composition[active] = 1 / reads.shape[1]
    for _ in range(20_000):
        if not len(active):
            break
        shares, errors = composition[active], matrix[active]
        expected = np.einsum("rt,rto->ro", shares, errors)
        updated = shares * np.einsum(
            "rto,ro->rt", errors, observed[active] / np.maximum(expected, 1e-300)
        )
        composition[active] = updated
        active = active[np.abs(updated - shares).max(axis=1) > 1e-9]
    # EM only approaches an edge.
    return proportions(np.where(composition < 1e-6, 0, composition))


def age_3_maturation(age_3: Floats, age_4: Floats, impact_rate: float, survival: float) -> Floats:
    """E3 / (E3 + E4 / ((1 - h) s)), taking all fish to mature by age 4 (Satterthwaite et al. 2023)."""
    return ratio(age_3, age_3 + age_4 / ((1 - impact_rate) * survival))
