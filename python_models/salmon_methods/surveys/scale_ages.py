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

    With p the true shares of the ages, n the scales read as each age, and M[t, r] the probability
    that a scale of true age t is read as age r, it maximizes, with no share below 0::

        sum over r of n[r] ln(sum over t of p[t] M[t, r])

    Parameters
    ----------
    reads : (replicates, ages)
        n, in scales.
    validation : (replicates, ages, ages)
        Known-age scales, by true age and read age. The shares of each row are M.

    Returns
    -------
    (replicates, ages)
        p, as fractions. It is NaN where M is singular.

    References
    ----------
    The adjustment of Kimura and Chikuni (1987), as Satterthwaite et al. (2023) use it in "Scale Age Analyses".

    Examples
    --------
    The younger age is always read correctly, and 20% of the older is read as the younger.
    So the 40 scales read as older are 80% of 50.

    >>> reads = np.array([[60.0, 40.0]])
    >>> validation = np.array([[[10.0, 0.0], [2.0, 8.0]]])
    >>> adjusted_composition(reads, validation).round(6).tolist()
    [[0.5, 0.5]]
    """
    observed = proportions(reads)
    matrix = np.nan_to_num(proportions(validation))
    usable = (np.linalg.svd(matrix, compute_uv=False)[:, -1] > _SINGULAR) & (reads.sum(axis=1) > 0)
    composition = np.full(reads.shape, np.nan)
    composition[usable] = np.linalg.solve(matrix[usable].mT, observed[usable, :, None])[..., 0]

    # Where that exact fit needs a negative share, the maximum lies on an edge: find it by EM.
    active = np.flatnonzero((composition < 0).any(axis=1))
    composition[active] = 1 / reads.shape[1]
    for _ in range(20_000):
        if not len(active):
            break
        shares = composition[active]
        errors = matrix[active]
        expected = np.einsum("rt,rto->ro", shares, errors)
        updated = shares * np.einsum(
            "rto,ro->rt", errors, observed[active] / np.maximum(expected, 1e-300)
        )
        composition[active] = updated
        active = active[np.abs(updated - shares).max(axis=1) > 1e-9]
    # EM only approaches an edge.
    return proportions(np.where(composition < 1e-6, 0, composition))


def age_3_maturation(age_3: Floats, age_4: Floats, impact_rate: float, survival: float) -> Floats:
    """The age-3 maturation rate of a brood from its escapements, if all fish mature by age 4.

    ::

        m3 = E3 / (E3 + E4 / ((1 - h) s))

    Parameters
    ----------
    age_3, age_4 : (replicates,)
        E3 and E4, the brood's escapement at each age, in fish.
    impact_rate
        h, the age-4 ocean impact rate, as a fraction.
    survival
        s, the natural survival from age 3 to age 4, as a fraction.

    Returns
    -------
    (replicates,)
        m3. It is NaN where no fish returned.

    References
    ----------
    Satterthwaite et al. (2023), "Scale Age Analyses".

    Examples
    --------
    The 120 fish of age 4 are what remains of 120 / (0.5 * 0.8) = 300 immature fish.

    >>> age_3_maturation(np.array([100.0]), np.array([120.0]), impact_rate=0.5, survival=0.8).item()
    0.25
    """
    return ratio(age_3, age_3 + age_4 / ((1 - impact_rate) * survival))
