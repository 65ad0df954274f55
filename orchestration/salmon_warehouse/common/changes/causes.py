"""The changes to inputs and settings, grouped as a person would name them."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from salmon_warehouse.common.database import Connection, records
from salmon_warehouse.common.errors import ranges

_GROUPS = """
    with causes as (
        select causes.* replace (
                -- The last run year follows from the recoveries, unless the study states it.
                case when is_new_year then 'new run year'
                    when detail = 'with its release' then replace(kind, 'recovery', 'release') else kind end as kind
            ),
            kind = 'recovery changed' or (starts_with(kind, 'recovery') and detail is null) as is_revision
        from (
            select *, coalesce(detail = 'new run year', false) or (
                starts_with(description, 'data_through: ')
                and bool_or(detail = 'new run year') over (partition by refresh_id)
            ) is true as is_new_year
            from revision_causes where refresh_id > ?
        ) as causes
    ),
    keyed as (
        select causes.*, {
            'kind': kind,
            'agency': if(is_revision, reporting_agency, null),
            'run_year': if(is_revision, run_year, null),
            'fishery': if(is_revision, coalesce(codes.category, 'fishery ' || fishery), null),
            'fields': if(ends_with(kind, 'changed'), detail, null),
            'subject': case kind
                when 'file' then source_file
                when 'setting' then concat_ws('.', section, nullif(causes.name, ''), nullif(scenario, 'baseline'))
            end,
            'text': if(kind in ('file', 'setting', 'version'), description, null),
        } as key
        from causes
        left join dim_rmis_codes as codes on codes.field = 'fishery' and codes.code = fishery::varchar
        -- A scenario that only inherits a change has none of its own.
        qualify scenario is null or scenario = 'baseline'
            or not coalesce(bool_or(scenario = 'baseline') over (partition by section, causes.name, description), false)
    ),
    -- A row that belongs to both a stock and a program counts once.
    input_rows as (
        select key, count_if(is_counted) as rows, sum(was) as previous_fish, sum(now) as fish,
            list(distinct run_year order by run_year) filter (where run_year is not null) as run_years
        from (
            select key, source_file, source_row, run_year,
                source_row is not null and detail is distinct from 'with its release' as is_counted,
                max(previous_expansion) as was, max(expansion) as now
            from keyed group by all
        )
        group by key
    )
    select key, rows, previous_fish, fish, run_years,
        list(distinct [section, name, brood_year::varchar]) filter (where coalesce(scenario = 'baseline', true))
            as touched
    from keyed join input_rows using (key)
    group by all order by all
"""
_FIELDS = {
    "adclip_selective_fishery": "selective flag",
    "all_fish": "number released",
    "avg_weight": "weight",
    "override_reason": "override",
    "recovery_location_code": "location",
    "recovery_date": "date",
    "tagged": "number tagged",
    "tagged_and_clipped": "number tagged and clipped",
}
_FOLLOWING = {
    "area",
    "disposition",
    "fishery_group",
    "month",
    "release_mortality",
    "size_limit",
    "year",
}
"""Columns that follow from the others. They are named only where nothing else changed."""


class Touched(NamedTuple):
    section: str
    name: str | None
    brood_year: int | None
    """None is all of them."""


@dataclass(frozen=True)
class Cause:
    text: str
    touched: frozenset[Touched]
    run_year: int | None
    fish: float | None
    """The change in tagged fish, where recoveries were revised."""


def causes_since(connection: Connection, since: int) -> list[Cause]:
    groups = [row | row["key"] for row in records(connection, _GROUPS, since)]
    is_study_changed = any(group["kind"] in ("file", "setting", "version") for group in groups)
    return [
        Cause(
            text=_text(group, is_study_changed=is_study_changed),
            touched=frozenset(
                Touched(section, name, None if brood is None else int(brood))
                for section, name, brood in group["touched"] or ()
            ),
            run_year=group["run_year"],
            fish=abs((group["fish"] or 0) - (group["previous_fish"] or 0)) or None,
        )
        for group in groups
    ]


def _text(group: dict[str, Any], *, is_study_changed: bool) -> str:
    kind = group["kind"]
    rows = group["rows"]
    if kind == "version":
        return f"The version changed: {group['text']}."
    if kind == "setting":
        return f"A setting of {group['subject']} changed: {group['text']}."
    if kind == "file":
        verb = "changed" if group["text"] == "changed" else f"was {group['text']}"
        return f"The file {group['subject']} {verb}."
    if kind == "new run year":
        years = group["run_years"]
        subject = f"Run year {years[0]} is" if len(years) == 1 else f"Run years {ranges(years)} are"
        return f"{subject} new, with {_count(rows, 'recovery', 'recoveries')}."
    if kind.startswith("release"):
        groups = _count(rows, "release group", "release groups")
        if kind == "release changed":
            return f"The {_fields(group['fields'])} of {groups} changed."
        return f"{groups} {_were(rows)} {kind.removeprefix('release ')}."
    return _revision_text(group, is_study_changed=is_study_changed)


def _revision_text(group: dict[str, Any], *, is_study_changed: bool) -> str:
    """An agency is said to have made a change only where the study's own files and keys cannot have."""
    agency = group["agency"] or "An unnamed agency"
    rows = group["rows"]
    fishery = group["fishery"] or "other"
    recoveries = _count(rows, f"{fishery} recovery", f"{fishery} recoveries")
    if group["run_year"]:
        recoveries += f" of {group['run_year']}"
    if group["kind"] == "recovery added":
        return f"{recoveries} from {agency} {_were(rows)} added."
    if group["kind"] == "recovery removed":
        return f"{recoveries} from {agency} {_were(rows)} withdrawn, or no longer in the files."

    fields = set((group["fields"] or "row").split(", "))
    is_by_agency = not (is_study_changed or "override_reason" in fields or fields <= _FOLLOWING)
    was, now = group["previous_fish"], group["fish"]
    if fields == {"expansion"} and was and now and abs(now / was - 1) >= 0.005:
        size = f"by {abs(now / was - 1):.0%}"
        if is_by_agency:
            verb = "raised" if now > was else "lowered"
            return f"{agency} {verb} the expansions of {recoveries} {size}."
        return f"The expansions of {recoveries} from {agency} {'rose' if now > was else 'fell'} {size}."
    changed = _fields(group["fields"] or "row")
    if is_by_agency:
        return f"{agency} changed the {changed} of {recoveries}."
    return f"The {changed} of {recoveries} from {agency} changed."


def _fields(listed: str) -> str:
    columns = listed.split(", ")
    named = [column for column in columns if column not in _FOLLOWING] or columns
    *others, last = (_FIELDS.get(column, column.replace("_", " ")) for column in named)
    return f"{', '.join(others)} and {last}" if others else last


def _count(number: int, one: str, several: str) -> str:
    return f"{number:,} {one if number == 1 else several}"


def _were(number: int) -> str:
    return "was" if number == 1 else "were"
