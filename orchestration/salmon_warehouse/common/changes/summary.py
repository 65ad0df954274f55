"""Each change beside what it moved, the largest effect first."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from salmon_warehouse.common.changes.causes import Cause, causes_since
from salmon_warehouse.common.changes.estimates import SPANNED, Move, moves_since
from salmon_warehouse.common.database import Connection, records

_MOST_CAUSES = 8
_OF_TAGS = ("stocks", "programs")
_NEW_LIMITS = f"""
    select name, year, value from ({SPANNED})
    where measure = 'allowed_rate' and previous_value is null and value is not null order by all
"""
_NEW_AND_GONE = """
    with things as (
        select concat_ws('.', section, nullif(name, '')) as thing, min(refresh_id) > $1 as is_new
        from setting_history where refresh_id in ($1, (select max(refresh_id) from refresh_runs))
        group by thing having count(distinct refresh_id) = 1 and $1 < (select max(refresh_id) from refresh_runs)
    )
    select is_new, string_agg(thing, ', ' order by thing) as names from things group by all order by all
"""
_COUNTS = f"""
    select count_if(previous_value != value) as moved,
        count_if(previous_value is null and value is not null) as new,
        count_if(previous_value is not null and value is null) as gone
    from ({SPANNED})
"""


@dataclass(frozen=True)
class _Effect:
    move: Move
    size: float
    is_shared: bool
    """Whether another change touches the same estimate, so that this one cannot be said to have moved it."""


def change_summary(connection: Connection, since: int) -> list[str]:
    """A few lines about the refreshes after this one."""
    causes = causes_since(connection, since)
    moves = moves_since(connection, since)
    effects = _effects(causes, moves)
    sizes = [
        sorted((one.size for one in effects[index]), reverse=True) for index in range(len(causes))
    ]
    ranked = sorted(range(len(causes)), key=lambda index: sizes[index], reverse=True)
    lines = [_line(causes[index], effects[index]) for index in ranked[:_MOST_CAUSES]]
    if len(ranked) > _MOST_CAUSES:
        lines.append(f"Other changes: {len(ranked) - _MOST_CAUSES:,}. `diff --causes` lists them.")
    lines += [
        f"{'New' if row['is_new'] else 'No longer'} in the study: {row['names']}."
        for row in records(connection, _NEW_AND_GONE, since)
    ]
    if not lines:
        lines.append("No change to the inputs or settings was found.")
    lines += [
        f"In all, the {move.subject} {move.motion}."
        for move in moves
        if move.source_table == "harvest_limits"
        and move.measure in ("potential_spawners", "allowed_rate")
    ]
    lines += [
        f"The allowable rate of {row['name']} in {row['year']} is {row['value']:.3f}."
        for row in records(connection, _NEW_LIMITS, since)
    ]
    (counts,) = records(connection, _COUNTS, since)
    moved, new, gone = (counts[name] or 0 for name in ("moved", "new", "gone"))
    lines.append(f"Headline estimates: {moved:,} moved, {new:,} new and {gone:,} no longer given.")
    return lines


def _effects(causes: Sequence[Cause], moves: Sequence[Move]) -> dict[int, list[_Effect]]:
    """By the index of the cause."""
    touching: dict[tuple[str, str | None], list[tuple[int, int | None]]] = defaultdict(list)
    for index, cause in enumerate(causes):
        for section, name, brood_year in cause.touched:
            touching[section, name or None].append((index, brood_year))
    # A stock's outside escapement and overrides reach its programs too.
    of_stocks = {
        index
        for index, cause in enumerate(causes)
        if any(one.section == "stocks" and one.brood_year is None for one in cause.touched)
    }

    effects: dict[int, list[_Effect]] = defaultdict(list)
    for move in moves:
        owners = (
            ("study", None),
            ("top level", None),
            (move.section, None),
            (move.section, move.name),
        )
        indices = {
            index
            for owner in owners
            for index, brood_year in touching[owner]
            if brood_year is None or move.brood_years is None or brood_year in move.brood_years
        }
        is_shared = len(indices | of_stocks if move.section == "programs" else indices) > 1
        if move.section not in _OF_TAGS:
            # Changes to what it is computed from are in its list of causes.
            is_shared = is_shared or ", " in move.cause or "; " in move.cause
        if move.came_or_went:
            # Revised rows seldom bring an estimate or take it away, where another change may have.
            indices = {index for index in indices if causes[index].run_year is None} or indices
        sizes = _divided(move.size, {index: causes[index] for index in indices})
        for index, size in sizes.items():
            effects[index].append(_Effect(move=move, size=size, is_shared=is_shared))
    return effects


def _divided(size: float, causes: Mapping[int, Cause]) -> dict[int, float]:
    """Each cause's part of a change, for the order alone. Revised recoveries divide it by their fish."""
    revised = {index: cause.fish for index, cause in causes.items() if cause.fish}
    others = causes.keys() - revised.keys()
    sizes = {index: size * fish / sum(revised.values()) for index, fish in revised.items()}
    if others:
        sizes = {index: min(part, causes[index].share_of_year) for index, part in sizes.items()}
    return sizes | {index: size / len(others) for index in others}


def _line(cause: Cause, effects: Sequence[_Effect]) -> str:
    if not effects:
        return cause.text
    effects = [effect for effect in effects if not effect.move.came_or_went] or effects
    largest = max(effects, key=lambda effect: effect.size)
    of_its_year = [
        effect
        for effect in effects
        if effect.move.source_table == "calendar_year_rates" and effect.move.year == cause.run_year
    ]
    effect = max(of_its_year, key=lambda effect: effect.size, default=largest)
    move = effect.move
    if effect.is_shared:
        return f"{cause.text} It is one of several changes that touch the {move.subject}, which {move.motion}."
    return f"{cause.text} The {move.subject} {move.motion}."
