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
        select *, if(source_table = 'calendar_year_rates', year - 9, year) as first_brood,
            if(source_table = 'calendar_year_rates', year - 2, year) as last_brood
        from ({SPANNED})
        join (select source_table, max(section) as section from revisions group by all) using (source_table)
        where previous_value != value and coalesce(scenario = 'baseline', true) and section is not null
            and (section not in ('stocks', 'programs') or measure in (
                'exploitation_rate', 'spawner_reduction_rate', 'early_life_survival', 'survival'
            ))
    )
    select source_table, section, name,
        coalesce((select program_name from programs where program = moved.name), name) as label,
        year, age, detail, measure, previous_value, value, cause,
        case
            when section = 'programs' then [year]
            when section = 'stocks' and name in (select stock from dim_stocks where not has_linked_broods) then (
                select if(bool_and(status = 'complete'), list(brood_year), null) from brood_summary
                where stock = moved.name and scenario = 'baseline'
                    and brood_year between first_brood and last_brood
                    and (source_table != 'calendar_year_rates' or brood_year in (
                        select brood_year from cohort_rates where stock = moved.name and brood_year + age = moved.year
                    ))
            )
        end as brood_years
    from moved order by all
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
    previous_value: float
    value: float
    cause: str
    brood_years: list[int] | None
    """Those of its own stock or program that it is computed from. None is all of them."""

    @property
    def size(self) -> float:
        """The relative change."""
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
        values = (self.previous_value, self.value)
        for digits in range(2, 10):
            if "survival" in self.measure:
                was, now = (f"{value:.{digits}%}" for value in values)
            else:
                decimals = digits - 2 if max(values) >= 100 else digits
                was, now = (f"{value:,.{decimals}f}" for value in values)
            if was != now:
                break
        return f"{'rose' if self.value > self.previous_value else 'fell'} from {was} to {now}"


def moves_since(connection: Connection, since: int) -> list[Move]:
    """The baseline estimates that had a value then and have another now. Of stocks and programs, the main ones."""
    return [Move(**row) for row in records(connection, _MOVED, since)]
