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
_OTHER_TAGS = 5
"""The fewest tags with which the rest of a brood can show that one of its blocks is almost empty."""
_NEARBY_BROODS = 5
"""On either side of a brood, those that show its era's pattern."""
_ERA_PRIOR_TAGS = 20.0
"""The weight of the whole series' pattern against theirs, in tags."""
_FEW = 0.25
_MUCH = 0.5
_MOST = 0.75
"""Shares of an expected number of fish."""
_SHORTEST_ERA = 3
"""The fewest years in which one place can be seen to have taken over from another."""
_TAGS_OF_A_RUN = 3
"""A run of empty years needs this many times the expected tags of one year, since long runs occur by chance."""
_TAGS_OF_AN_AGE = 4
"""One brood's age needs this many times the expected tags of a year, since broods differ in their age at maturity."""
_MAIN_AGE = 0.1
"""The least share of a brood's expected tags with which an age can be a gap on its own."""


@dataclass(frozen=True)
class Groups:
    """A division of the cells."""

    index: Integers
    """Each cell's group, counted from 0 in the order of the keys."""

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
    expansion: Floats
    """The usual one of the part and place."""
    tagged: Floats
    """The tagged fish released in the cell's part and brood."""
    is_evidence: Flags
    """False where the tags say nothing of the brood's strength, as in a closed or an unsampled year."""
    may_be_gap: Flags
    has_place: Flags
    """Whether the part has a tag in this place in any year, or was released where most of its pattern was."""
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
    is_age_gap: Flags
    """Whether its brood has no tag of that age anywhere, in a year when the other broods have tags."""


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


def _expected_by_the_rest(cells: Cells, block: Groups, expected: Floats, is_used: Flags) -> Floats:
    """The expected tags if a brood's strength came from its cells outside the block.

    A few tags in a brood's main cell would otherwise pass for a weak brood, and lower their own expectation.
    """
    inside = Groups.by(cells.broods.index, block.index)
    tags = cells.tags * is_used
    fitted = expected * is_used
    other_tags = cells.broods.total(tags) - inside.total(tags)
    other_fitted = cells.broods.total(fitted) - inside.total(fitted)
    is_shown = (other_tags >= _OTHER_TAGS) & (inside.total(fitted) > 0)
    return np.where(is_shown, expected * _ratio(other_tags, other_fitted), expected)


def _in_its_era(cells: Cells, expected: Floats, is_used: Flags) -> Floats:
    """The expected tags if each place had the share that it has in the nearby broods.

    Fishing has changed so much that one pattern for a long series expects too little escapement in its later years.
    """
    groups = Groups.by(cells.part, cells.place, cells.brood_year)
    series = groups.shared(Groups.by(cells.part, cells.place).index)
    brood_year = groups.shared(cells.brood_year)
    # The groups are in order of series and brood, so each one's neighbors are a slice.
    position = series * 10_000 + brood_year
    first = np.searchsorted(position, position - _NEARBY_BROODS, side="left")
    after_last = np.searchsorted(position, position + _NEARBY_BROODS, side="right")

    def nearby(values: Floats) -> Floats:
        own = groups.sums(values * is_used)
        total = np.full(len(own), _ERA_PRIOR_TAGS)
        for step in range(2 * _NEARBY_BROODS + 1):
            total += np.where(
                first + step < after_last, own[np.minimum(first + step, len(own) - 1)], 0
            )
        return np.asarray(total[groups.index])

    local = expected * nearby(cells.tags) / nearby(expected)
    fitted = cells.broods.total(expected * is_used)
    refitted = cells.broods.total(local * is_used)
    return np.asarray(local * np.where(refitted > 0, _ratio(fitted, refitted), 1))


def find_gaps(cells: Cells) -> Coverage:
    """Take every empty run year and place for a gap, and then alternate between fitting and testing.

    A block of cells is a gap if it has at most `gap_share` of its expected tags, and `gap_tags` were expected. The
    blocks are a source's run year, its catch or its escapement of that year, one place in that year, a run of years
    in which a place is empty, and one age of one brood. A place and year that is a gap in a pattern is also one for
    each part that follows the pattern and has almost no tags there.

    Examples
    --------
    Four equal broods have 20 tags at age 3 and 10 at age 4, but run year 2005 was not downloaded.

    >>> brood_year, age = np.repeat([2000, 2001, 2002, 2003], 2), np.tile([3, 4], 4)
    >>> tags = np.where(brood_year + age == 2005, 0, np.where(age == 3, 20.0, 10.0))
    >>> same, yes = np.zeros(8, dtype=int), np.ones(8, dtype=bool)
    >>> cells = Cells(
    ...     source=same, part=same, pattern=same, brood_year=brood_year, age=age, place=same, is_catch=~yes,
    ...     tags=tags, fish=tags, expansion=np.ones(8), tagged=np.full(8, 50_000.0),
    ...     is_evidence=yes, may_be_gap=yes, has_place=yes,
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

    def lacks_fish(block: Groups, expected: Floats, among: Flags) -> Flags:
        """Whether a block has almost none of the fish of a place that holds much of the brood."""
        expected_fish = expected * cells.expansion
        share = _ratio(
            Groups.by(cells.part, cells.place).total(expected_fish),
            Groups.by(cells.part).total(expected_fish),
        )
        is_few = block.total(cells.fish * among) <= cells.gap_share * block.total(
            expected_fish * among
        )
        return np.asarray(
            is_few & (share >= _FEW) & (block.total(expected * among) >= cells.gap_tags)
        )

    # A borrowed pattern may have a place to which these fish never go.
    is_usual = cells.may_be_gap & cells.has_place
    is_empty = cells.may_be_gap & ~cells.is_of_one_brood & (own_places.total(cells.tags) == 0)
    runs = _runs_of_empty_years(cells)
    is_gap = is_empty
    is_year_gap = np.zeros_like(is_gap)
    is_age_gap = np.zeros_like(is_gap)
    for _ in range(_ROUNDS):
        is_used = cells.is_evidence & ~is_gap
        expected = expected_tags(cells, is_used=is_used)
        of_side = _expected_by_the_rest(cells, block=sides, expected=expected, is_used=is_used)
        of_place = _expected_by_the_rest(cells, block=places, expected=expected, is_used=is_used)
        is_year_gap = cells.may_be_gap & is_missing(years, expected, among=cells.is_evidence)
        # A small place can be whole although its side, as a sum, is almost empty.
        is_short = places.total(cells.tags) < _MOST * places.total(of_side)
        is_own_gap = is_usual & (
            (is_missing(sides, of_side, among=is_usual) & is_short)
            | is_missing(places, of_place, among=is_usual)
            | (~cells.is_catch & lacks_fish(places, of_place, among=is_usual))
            | (~cells.is_catch & is_empty & lacks_fish(runs, expected, among=is_empty))
            | (is_empty & (runs.total(expected * is_empty) >= _TAGS_OF_A_RUN * cells.gap_tags))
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
        is_age_gap = _is_absent_age(cells, expected, is_used=is_used, is_open=~is_gap)
        is_gap |= is_age_gap
    is_used = cells.is_evidence & ~is_gap
    expected = expected_tags(cells, is_used=is_used)
    return Coverage(
        expected_tags=np.where(is_gap, _in_its_era(cells, expected, is_used=is_used), expected),
        is_gap=is_gap,
        is_year_gap=is_year_gap,
        is_age_gap=is_age_gap,
    )


def _is_absent_age(cells: Cells, expected: Floats, is_used: Flags, is_open: Flags) -> Flags:
    """Whether a brood has no tag at a main age, as where an old download was kept for the old tag codes.

    is_open: the cells that no other gap accounts for.
    """
    ages = Groups.by(cells.part, cells.brood_year, cells.age)
    is_tested = is_open & cells.may_be_gap & cells.has_place
    of_age = ages.total(_expected_by_the_rest(cells, ages, expected, is_used) * is_tested)
    share = _ratio(ages.total(expected), cells.broods.total(expected))
    # A brood with no tag at all may have failed, and is found by its tag codes.
    has_other_tags = cells.broods.total(cells.tags * is_used) >= _OTHER_TAGS
    return np.asarray(
        is_tested
        & has_other_tags
        & (ages.total(cells.tags) == 0)
        & (share >= _MAIN_AGE)
        & (of_age >= _TAGS_OF_AN_AGE * cells.gap_tags)
    )


def _runs_of_empty_years(cells: Cells) -> Groups:
    """The cells of a part and place, from one year that has tags up to the next."""
    years_in_order = Groups.by(cells.part, cells.place, cells.run_year)
    has_tags = years_in_order.sums(cells.tags) > 0
    return Groups.by(cells.part, cells.place, np.cumsum(has_tags)[years_in_order.index])


def _is_recorded_elsewhere(
    cells: Cells, expected: Floats, is_place_gap: Flags, is_year_gap: Flags
) -> Flags:
    """Whether another escapement place takes over the fish of one that is empty for years.

    An agency may record the same return as a hatchery's in one decade and as a trap's in the next. The trap then has
    few fish in the hatchery's years, and in the others it has much of what the hatchery lacks.
    """
    parts = Groups.by(cells.part)
    places = Groups.by(cells.part, cells.place)
    years = Groups.by(cells.part, cells.run_year)
    is_compared = cells.may_be_gap & ~is_year_gap & ~cells.is_catch
    # Each year counts once for a place, however many cells it has there.
    cells_of_year = Groups.by(cells.part, cells.run_year, cells.place).total(is_compared)
    weight = _ratio(is_compared.astype(float), cells_of_year)
    expected_fish = expected * cells.expansion
    size_of_year = weight * years.total(expected_fish)
    fish = cells.fish * is_compared

    def share_of_place(among: Flags) -> Floats:
        return _ratio(places.total(fish * among), places.total(size_of_year * among))

    is_elsewhere = np.zeros_like(is_compared)
    for place in np.unique(cells.place[is_compared]):
        is_here = is_compared & (cells.place == place)
        is_full = years.total(cells.tags * (is_here & ~is_place_gap)) > 0
        is_empty = ~is_full & (years.total(is_here & is_place_gap) > 0)
        takes_over = ~is_here & (share_of_place(is_full) <= _FEW * share_of_place(is_empty))
        found = fish * (takes_over & is_empty)
        missing = expected_fish * (is_here & is_empty)
        is_elsewhere |= (
            is_here
            & is_empty
            & (parts.total(weight * (is_here & is_empty)) > _SHORTEST_ERA - 0.5)
            & (parts.total(found) >= _MUCH * parts.total(missing))
            & (years.total(found) >= cells.gap_share * years.total(missing))
        )
    # Fish that never used a place have no years to compare, and follow their pattern.
    pattern_places = Groups.by(cells.pattern, cells.run_year, cells.place)
    is_so_in_pattern = pattern_places.total(is_elsewhere & cells.sets_pattern) > 0
    return np.where(places.total(cells.tags) > 0, is_elsewhere, is_so_in_pattern)


def _ratio(numerator: Floats, denominator: Floats) -> Floats:
    """0 where there is no evidence."""
    return np.asarray(numerator / np.where(denominator > 0, denominator, np.inf))
