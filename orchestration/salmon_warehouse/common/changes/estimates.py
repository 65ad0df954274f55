"""The estimates that moved, and the broods that each is computed from."""

from dataclasses import dataclass

from salmon_warehouse.common.database import Connection, records

KEY = "source_table, name, scenario, year, age, detail, measure"
SPANNED = f"""
    select {KEY},
        first(previous_value order by refresh_id) as previous_value,
        last(value order by refresh_id) as value,
        string_agg(distinct cause, '; ' order by cause) as cause
    from revisions where refresh_id > ? group by all
"""
"""An estimate's revisions chain, so the first one's old value and the last one's new one span them."""
# A brood that is not complete is projected from all the others.
_MOVED = f"""
    with moved as (
        select * from ({SPANNED})
        join (select source_table, max(section) as section from revisions group by all) using (source_table)
        where previous_value is distinct from value and coalesce(scenario = 'baseline', true) and section is not null
            and if(
                section in ('stocks', 'programs'),
                measure in ('exploitation_rate', 'spawner_reduction_rate', 'early_life_survival', 'survival'),
                previous_value != value
            )
    ),
    -- A year's broods are named by their ages, since one of them may have left the inputs.
    sourced as (
        select moved.*, case
            when section = 'programs' then [year]
            when section != 'stocks' or has_linked_broods then null
            when source_table = 'calendar_year_rates' then range(year - max_age, year - 1)
            else [year]
        end as own_broods
        from moved left join dim_stocks on name = stock
    )
    select source_table, section, name,
        coalesce((select program_name from programs where program = sourced.name), name) as label,
        year, age, detail, measure, previous_value, value, cause,
        if(section = 'stocks' and exists (
            select 1 from brood_summary
            where stock = sourced.name and scenario = 'baseline' and status != 'complete'
                and list_contains(own_broods, brood_year)
        ), null, own_broods) as brood_years
    from sourced order by all
"""
_BY_BROOD = ("brood_summary", "program_broods", "natural_cohorts", "natural_recruits")
_MEASURES = {
    "allowed_rate": "allowable rate",
    "early_life_survival": "survival",
    "spawner_reduction_rate": "exploitation rate",
}
_SMALL_RATE = 0.2
"""A change in a smaller rate is measured against this one, so that it does not seem large."""


@dataclass(frozen=True)
class Move:
    source_table: str
    section: str
    name: str
    label: str
    year: int | None
    age: int | None
    detail: str | None
    measure: str
    previous_value: float | None
    value: float | None
    cause: str
    brood_years: list[int] | None
    """Those of its own stock or program that it is computed from. None is all of them."""

    @property
    def came_or_went(self) -> bool:
        return self.previous_value is None or self.value is None

    @property
    def size(self) -> float:
        """The relative change, which is 1 for an estimate that came or went."""
        if self.previous_value is None or self.value is None:
            return 1
        least = _SMALL_RATE if self.measure.endswith("rate") else 0
        change = abs(self.value - self.previous_value)
        return change / max(abs(self.value), abs(self.previous_value), least)

    @property
    def subject(self) -> str:
        """Such as "exploitation rate of alder in 2018"."""
        words = [_MEASURES.get(self.measure, self.measure.replace("_", " "))]
        if self.detail == "unclipped":
            words.insert(0, self.detail)
        words.append(f"of {self.label}")
        if self.age:
            words.append(f"at age {self.age}")
        if self.year:
            words.append(
                f"for brood {self.year}" if self.source_table in _BY_BROOD else f"in {self.year}"
            )
        if self.detail not in (None, "clipped", "unclipped", "both"):
            words.append(f"({self.detail})")
        return " ".join(words)

    @property
    def motion(self) -> str:
        """Such as "rose from 0.54 to 0.58", with as many digits as show the change."""
        if self.value is None:
            return "is no longer given"
        if self.previous_value is None:
            return f"is now {self._written(self.value, digits=2)}"
        for digits in range(2, 10):
            was = self._written(self.previous_value, digits=digits)
            now = self._written(self.value, digits=digits)
            if was != now:
                break
        return f"{'rose' if self.value > self.previous_value else 'fell'} from {was} to {now}"

    def _written(self, value: float, digits: int) -> str:
        if "survival" in self.measure:
            return f"{value:.{digits}%}"
        is_large = max(self.previous_value or 0, self.value or 0) >= 100
        return f"{value:,.{digits - 2 if is_large else digits}f}"


def moves_since(connection: Connection, since: int) -> list[Move]:
    """The baseline estimates that changed. Of stocks and programs, the main ones, with those that came or went."""
    return [Move(**row) for row in records(connection, _MOVED, since)]
