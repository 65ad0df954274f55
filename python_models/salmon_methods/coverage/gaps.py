"""Find the run years and places that have far fewer tags than a source's other data suggest.

Every array has one value for each cell: a brood's tags at one age in one place. The cells of all sources stand
together, and no source affects another unless it lends its pattern.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from salmon_methods.numerics import Flags, Floats, Integers

_ITERATIONS = 30
_ROUNDS = 4
_PRIOR_TAGS = 1.0
"""The weight of a brood's release size as evidence of its strength, in tags."""
_MOST = 0.75
"""The share of an expected number of fish that shows them to be there, allowing for sampling error."""


@dataclass(frozen=True)
class Groups:
    """A division of the cells."""

    index: Integers
    """Each cell's group, counted from 0."""

    @classmethod
    def by(cls, *keys: Integers | Flags) -> "Groups":
        combined = np.zeros(len(keys[0]), dtype=np.int64)
        for key in keys:
            combined = combined * (int(key.max(initial=0)) + 1) + key
        return cls(np.unique(combined, return_inverse=True)[1])

    def sums(self, values: Floats | Flags) -> Floats:
        """For each group, the sum of its values."""
        return np.bincount(self.index, weights=values).astype(float)

    def total(self, values: Floats | Flags) -> Floats:
        """For each cell, the sum of its group's values."""
        return self.sums(values)[self.index]

    def shared(self, values: Floats | Integers | Flags) -> Floats:
        """For each group, the value that all its cells have."""
        of_group = np.zeros(self.index.max(initial=-1) + 1)
        of_group[self.index] = values
        return of_group


@dataclass(frozen=True)
class Cells:
    source: Integers
    """The stock or program."""
    part: Integers
    """The source's fish from one hatchery."""
    pattern: Integers
    """The part whose ages and places the cell follows. That is its own, unless it has few broods."""
    brood_year: Integers
    age: Integers
    place: Integers
    is_catch: Flags
    tags: Floats
    fish: Floats
    """Those that the tags expand to."""
    tagged: Floats
    """The tagged fish released in the cell's part and brood."""
    is_evidence: Flags
    """False where the tags say nothing of the brood's strength, as in a closed or an unsampled year."""
    may_be_gap: Flags
    has_place: Flags
    """Whether the part has a tag in this place in any year."""
    is_of_one_brood: Flags
    """Whether the place is peculiar to one brood. It is then a gap only with its whole run year."""
    gap_share: Floats
    """A gap has at most this share of its expected tags."""
    gap_tags: Floats
    """A gap has at least this many expected tags."""

    @property
    def run_year(self) -> Integers:
        return self.brood_year + self.age

    @property
    def sets_pattern(self) -> Flags:
        return np.asarray(self.part == self.pattern)

    @cached_property
    def broods(self) -> Groups:
        return Groups.by(self.part, self.brood_year)

    @cached_property
    def ages_and_places(self) -> Groups:
        return Groups.by(self.pattern, self.age, self.place)


@dataclass(frozen=True)
class Coverage:
    expected_tags: Floats
    is_gap: Flags
    is_year_gap: Flags
    """Whether the source's whole run year is one."""


def expected_tags(cells: Cells, is_used: Flags) -> Floats:
    """Fit brood strengths and a pattern of ages and places by iterative proportional fitting.

    With b the brood, a the age, p the place, and sums over the cells that are used::

        expected tags(b, a, p) = B(b) A(a, p)
        A(a, p) = sum(tags) / sum(B)
        B(b) = (sum(tags) + 1) / (sum(A) + 1 / B0(b))

    B0 is the strength that the brood's release size suggests. It has the weight of one tag, so it matters only for a
    brood whose main ages are all missing.

    Parameters
    ----------
    cells
        The tags.
    is_used : (cells,)
        The cells that the fit reads. It predicts all of them.

    References
    ----------
    Deming and Stephan (1940), Annals of Mathematical Statistics 11, 427-444.
    """
    tags = cells.tags * is_used
    sets_pattern = is_used & cells.sets_pattern
    broods = cells.broods
    columns = cells.ages_and_places
    brood_tags = broods.sums(tags)
    column_tags = columns.sums(tags * sets_pattern)
    # From here on, `tagged`, `lends`, `patterns` and the strengths have one value for each brood.
    tagged = broods.shared(cells.tagged)
    lends = broods.shared(cells.sets_pattern)
    patterns = Groups.by(broods.shared(cells.pattern).astype(np.int64))
    pattern_tags = patterns.total(brood_tags * lends)

    strength = tagged
    shares = np.zeros(len(column_tags))
    for _ in range(_ITERATIONS):
        shares = _ratio(column_tags, columns.sums(strength[broods.index] * sets_pattern))
        exposure = broods.sums(shares[columns.index] * is_used)
        prior = tagged * _ratio(pattern_tags, patterns.total(exposure * tagged * lends))
        strength = prior * (brood_tags + _PRIOR_TAGS) / (prior * exposure + _PRIOR_TAGS)
    return np.asarray(strength[broods.index] * shares[columns.index])


def find_gaps(cells: Cells) -> Coverage:
    """Take every empty run year and place for a gap, and then alternate between fitting and testing.

    A block of cells is a gap if it has at most `gap_share` of its expected tags, and `gap_tags` were expected. The
    blocks are a source's run year, its catch or its escapement of that year, and one place in that year. A place and
    year that is a gap in a pattern is also one for each part that follows the pattern and has almost no tags there.

    Examples
    --------
    Four equal broods have 20 tags at age 3 and 10 at age 4, but run year 2005 was not downloaded.

    >>> brood_year, age = np.repeat([2000, 2001, 2002, 2003], 2), np.tile([3, 4], 4)
    >>> tags = np.where(brood_year + age == 2005, 0, np.where(age == 3, 20.0, 10.0))
    >>> same, yes = np.zeros(8, dtype=int), np.ones(8, dtype=bool)
    >>> cells = Cells(
    ...     source=same, part=same, pattern=same, brood_year=brood_year, age=age, place=same, is_catch=~yes,
    ...     tags=tags, fish=tags, tagged=np.full(8, 50_000.0), is_evidence=yes, may_be_gap=yes, has_place=yes,
    ...     is_of_one_brood=~yes, gap_share=np.full(8, 0.1), gap_tags=np.full(8, 5.0),
    ... )
    >>> coverage = find_gaps(cells)
    >>> cells.run_year[coverage.is_gap].tolist(), coverage.expected_tags[coverage.is_gap].round().tolist()
    ([2005, 2005], [10.0, 20.0])
    """
    years = Groups.by(cells.source, cells.run_year)
    sides = Groups.by(cells.source, cells.run_year, cells.is_catch)
    places = Groups.by(cells.source, cells.run_year, cells.place)
    own_places = Groups.by(cells.part, cells.run_year, cells.place)
    pattern_places = Groups.by(cells.pattern, cells.run_year, cells.place)

    def is_low(block: Groups, expected: Floats, among: Flags) -> Flags:
        tags = block.total(cells.tags * among)
        return np.asarray(tags <= cells.gap_share * block.total(expected * among))

    def is_missing(block: Groups, expected: Floats, among: Flags) -> Flags:
        return is_low(block, expected, among) & (block.total(expected * among) >= cells.gap_tags)

    # A borrowed pattern may have a place to which these fish never go.
    is_usual = cells.may_be_gap & cells.has_place
    is_gap = cells.may_be_gap & ~cells.is_of_one_brood & (own_places.total(cells.tags) == 0)
    is_year_gap = np.zeros_like(is_gap)
    for _ in range(_ROUNDS):
        expected = expected_tags(cells, is_used=cells.is_evidence & ~is_gap)
        is_year_gap = cells.may_be_gap & is_missing(years, expected, among=cells.is_evidence)
        # A small place can be whole although its side, as a sum, is almost empty.
        is_short = places.total(cells.tags) < _MOST * places.total(expected)
        is_own_gap = is_usual & (
            (is_missing(sides, expected, among=is_usual) & is_short)
            | is_missing(places, expected, among=is_usual)
        )
        is_pattern_gap = (
            cells.may_be_gap
            & is_missing(pattern_places, expected, among=cells.may_be_gap & cells.sets_pattern)
            & is_low(own_places, expected, among=cells.may_be_gap)
        )
        is_place_gap = (is_own_gap | is_pattern_gap) & ~is_year_gap & ~cells.is_of_one_brood
        is_gap = is_year_gap | (
            is_place_gap & ~_is_recorded_elsewhere(cells, expected, is_place_gap, is_year_gap)
        )
    return Coverage(
        expected_tags=expected_tags(cells, is_used=cells.is_evidence & ~is_gap),
        is_gap=is_gap,
        is_year_gap=is_year_gap,
    )


def _is_recorded_elsewhere(
    cells: Cells, expected: Floats, is_place_gap: Flags, is_year_gap: Flags
) -> Flags:
    """Whether the fish of an empty escapement place are in another one.

    An agency may record the same return as a trap's in one decade and as a hatchery's in the next. The place with
    fewer years is then empty in the others, although they have hardly less escapement per caught fish. In its own
    years it has the tags that the other place lacks.
    """
    places = Groups.by(cells.source, cells.place)
    years = Groups.by(cells.source, cells.run_year)
    years_of_place = Groups.by(cells.source, cells.run_year, cells.place)
    is_compared = cells.may_be_gap & ~is_year_gap & ~cells.is_catch
    # Each year counts once for a place, however many cells it has there.
    weight = _ratio(is_compared.astype(float), years_of_place.total(is_compared))
    escapement = weight * years.total(cells.fish * ~cells.is_catch)
    catch = weight * years.total(cells.fish * cells.is_catch)
    has_tags = years_of_place.total(cells.tags * ~is_place_gap) > 0
    is_empty = ~has_tags & (years_of_place.total(is_place_gap) > 0)

    def escapement_per_catch(among: Flags) -> Floats:
        return _ratio(places.total(escapement * among), places.total(catch * among))

    is_occasional = is_compared & (
        places.total(weight * ~has_tags) >= places.total(weight * has_tags)
    )
    with_place = escapement_per_catch(has_tags)
    share_of_place = _ratio(
        places.total(cells.fish * has_tags), places.total(escapement * has_tags)
    )
    adds_nothing = (with_place > 0) & (
        escapement_per_catch(is_empty) >= with_place * (1 - (1 - _MOST) * share_of_place)
    )
    missing_tags = years_of_place.total(expected * is_place_gap)
    is_made_up = years.total(cells.tags * is_occasional) >= _MOST * missing_tags
    return np.asarray(is_compared & ((is_occasional & adds_nothing) | is_made_up))


def _ratio(numerator: Floats, denominator: Floats) -> Floats:
    """0 where there is no evidence."""
    return np.asarray(numerator / np.where(denominator > 0, denominator, np.inf))
