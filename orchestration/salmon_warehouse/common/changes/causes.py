"""The changes to inputs and settings, grouped as a person would name them."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from salmon_warehouse.common.database import Connection, records
from salmon_warehouse.common.errors import ranges

_FOLLOWING = [
    "area",
    "disposition",
    "expansion",
    "fishery_group",
    "month",
    "release_mortality",
    "size_limit",
    "year",
]
"""Columns that follow from the others. They are named only where nothing else changed."""
_GROUPS = f"""
    with own as (
        select *,
            -- The last run year follows from the recoveries, unless the study states it.
            detail = 'new run year' or (
                starts_with(description, 'data_through: ')
                and bool_or(detail = 'new run year') over (partition by refresh_id)
            ) as is_new_year,
            -- The recoveries of a release that came, went or moved are a part of that change.
            max(if(starts_with(kind, 'release') and kind != 'release changed', coalesce(detail, kind[9:]), null))
                over (partition by refresh_id, section, name, brood_year, split_part(kind, ' ', 2)) as of_release,
            [x for x in string_split(detail, ', ') if x not in {_FOLLOWING}] as own_fields
        from revision_causes where refresh_id > ?
        -- A scenario that only inherits a change has none of its own.
        qualify coalesce(scenario = 'baseline', true)
            or not bool_or(scenario = 'baseline') over (partition by refresh_id, section, name, description)
    ),
    causes as (
        select * replace (
            case
                when is_new_year then 'new run year'
                when detail = 'with its release' then 'release ' || of_release
                when detail = 'moved' then split_part(kind, ' ', 1) || ' moved'
                else kind
            end as kind
        )
        from own
        -- A row that a key or a file of the study only classifies anew is no change of its own.
        qualify not coalesce(
            own.kind = 'recovery changed' and len(own_fields) = 0
            and (contains(detail, 'disposition') or not regexp_matches(detail, 'area|size_limit|release_mortality'))
            and bool_or(own.kind in ('setting', 'file')) over (partition by refresh_id),
            false
        )
    ),
    keyed as (
        select causes.*, starts_with(kind, 'recovery') as is_revision, {{
            'refresh_id': refresh_id,
            'kind': kind,
            'agency': if(is_revision, reporting_agency, null),
            'run_year': if(is_revision, run_year, null),
            'fishery': if(is_revision, coalesce(codes.category, 'fishery ' || fishery), null),
            'fields': case
                when ends_with(kind, 'changed') then if(len(own_fields) > 0, own_fields, string_split(detail, ', '))
            end,
            'subject': case kind
                when 'file' then source_file
                when 'setting' then concat_ws('.', section, nullif(causes.name, ''), nullif(scenario, 'baseline'))
            end,
            'text': if(kind in ('file', 'setting', 'version'), description, null),
        }} as key
        from causes
        left join dim_rmis_codes as codes on codes.field = 'fishery' and codes.code = fishery::varchar
    ),
    -- A row counts once, although it belongs to a stock and a program, or has left one brood for another.
    input_rows as (
        select key, count_if(is_counted) as rows, sum(was) as previous_fish, sum(now) as fish,
            count_if(now > was) as raised, count_if(now < was) as lowered,
            list(distinct run_year order by run_year) filter (where run_year is not null) as run_years
        from (
            select key, run_year, if(detail = 'moved', description, source_row || ' ' || source_file) as identity,
                source_row is not null and detail is distinct from 'with its release' as is_counted,
                max(previous_expansion) as was, max(expansion) as now
            from keyed group by all
        )
        group by key
    )
    select key, rows, previous_fish, fish, raised, lowered, run_years,
        list(distinct [section, name, brood_year::varchar]) filter (where coalesce(scenario = 'baseline', true))
            as touched
    from keyed join input_rows using (key)
    group by all order by all
"""
_FISH_BY_YEAR = """
    select run_year, sum(expansion) from recovery_ledger where coalesce(stock, program) is not null group by all
"""
_LONGEST_SETTING = 60
"""A longer change is given by its key alone. `diff --causes` has it whole."""
_INFERRED = {"data_through": "last run year", "max_age": "oldest age"}
"""Settings that the data can change, with no change to the study file."""
_FIELDS = {
    "adclip_selective_fishery": "selective flag",
    "all_fish": "number released",
    "avg_weight": "weight",
    "estimated_number": "expansion",
    "override_reason": "override",
    "recovery_location_code": "location",
    "recovery_date": "date",
    "tagged": "number tagged",
    "tagged_and_clipped": "number tagged and clipped",
}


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
    """Where recoveries were revised, the change in their tagged fish, or all of those if another field changed."""
    share_of_year: float
    """That over the tagged fish of its run year, which is about the most that it can move an estimate."""


def causes_since(connection: Connection, since: int) -> list[Cause]:
    groups = [row | row["key"] for row in records(connection, _GROUPS, since)]
    is_study_changed = any(group["kind"] in ("file", "setting", "version") for group in groups)
    fish_by_year = dict(connection.execute(_FISH_BY_YEAR).fetchall())
    return [
        Cause(
            text=_text(group, is_study_changed=is_study_changed),
            touched=frozenset(
                Touched(section, name, None if brood is None else int(brood))
                for section, name, brood in group["touched"] or ()
            ),
            run_year=group["run_year"],
            fish=_fish(group),
            share_of_year=(_fish(group) or 0) / max(fish_by_year.get(group["run_year"]) or 0, 1),
        )
        for group in groups
    ]


def _fish(group: dict[str, Any]) -> float | None:
    if not group["kind"].startswith("recovery"):
        return None
    was = group["previous_fish"] or 0
    now = group["fish"] or 0
    return float(abs(now - was) or now or group["rows"])


def _text(group: dict[str, Any], *, is_study_changed: bool) -> str:
    kind = group["kind"]
    rows = group["rows"]
    if kind == "version":
        return f"The version changed: {group['text']}."
    if kind == "setting":
        key, _, change = group["text"].partition(": ")
        if key in _INFERRED:
            return f"The {_INFERRED[key]} of {group['subject']} changed from {change}."
        text = (
            group["text"]
            if len(group["text"]) <= _LONGEST_SETTING
            else group["text"].partition(":")[0]
        )
        return f"A setting of {group['subject']} changed: {text}."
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
        if kind == "release moved":
            return f"{groups} moved between stocks, programs or broods, or out of them."
        if kind == "release added":
            return f"{groups} {_were(rows)} added to the stocks or programs."
        return f"{groups} {_were(rows)} removed."
    return _revision_text(group, is_study_changed=is_study_changed)


def _revision_text(group: dict[str, Any], *, is_study_changed: bool) -> str:
    agency = group["agency"] or "An unnamed agency"
    rows = group["rows"]
    fields = group["fields"] or ["tag_code"]
    # A recovery whose fishery changed is of two kinds.
    fishery = "" if "fishery" in fields else f"{group['fishery'] or 'other'} "
    recoveries = _count(rows, f"{fishery}recovery", f"{fishery}recoveries")
    if group["run_year"]:
        recoveries += f" of {group['run_year']}"
    if group["kind"] == "recovery added":
        return f"{recoveries} from {agency} {_were(rows)} added."
    if group["kind"] == "recovery removed":
        return f"{recoveries} from {agency} {_were(rows)} withdrawn, or no longer in the files."

    was = group["previous_fish"]
    now = group["fish"]
    if fields == ["estimated_number"] and was and now and abs(now / was - 1) >= 0.005:
        size = f"by {abs(now / was - 1):.0%}"
        if rows in (group["raised"], group["lowered"]):
            return f"{agency} {'raised' if now > was else 'lowered'} the expansions of {recoveries} {size}."
        total = f"whose total {'rose' if now > was else 'fell'} {size}"
        return f"{agency} changed the expansions of {recoveries}, {total}."
    # An agency is said to have made a change only where the study's own files and keys cannot have.
    if is_study_changed or "override_reason" in fields or fields[0] in _FOLLOWING:
        return f"The {_fields(fields)} of {recoveries} from {agency} changed."
    return f"{agency} changed the {_fields(fields)} of {recoveries}."


def _fields(columns: list[str]) -> str:
    *others, last = (_FIELDS.get(column, column.replace("_", " ")) for column in columns)
    return f"{', '.join(others)} and {last}" if others else last


def _count(number: int, one: str, several: str) -> str:
    return f"{number:,} {one if number == 1 else several}"


def _were(number: int) -> str:
    return "was" if number == 1 else "were"
