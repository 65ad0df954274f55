-- The lower (side -1) or upper (side 1) limit of Wilson's 95% interval for a share of n trials.
create macro wilson_limit(share, n, side) as
abs(round((share + 1.96 ** 2 / (2 * n) + side * 1.96 * sqrt(share * (1 - share) / n + (1.96 / (2 * n)) ** 2))
    / (1 + 1.96 ** 2 / n), 12));
