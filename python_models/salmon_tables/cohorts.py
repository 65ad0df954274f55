"""Turn pools of tags into one task per stock, and the tasks' results into one table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace

import numpy as np
import pyarrow as pa

from salmon_methods.cohorts.annual import IncidentalRates, annual_mortality
from salmon_methods.cohorts.brood import Columns
from salmon_methods.cohorts.pools import Recoveries
from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.cohorts.river_rates import RiverRate
from salmon_methods.cohorts.scenarios import Scenario
from salmon_methods.cohorts.stock import Brood, Stock
from salmon_methods.numerics import MONTHS, limit_size
from salmon_tables.records import as_records
from salmon_tables.relations import Relation, Row, Table, grouped, part_column, rows
from salmon_tables.schemas import schema
from salmon_tables.sizes import size_draws
from salmon_tables.workers import run_all

_LONG_WORK = 250_000
"""Replicates of broods that take a few seconds. A brood's fixed cost is that of 500."""
_SUMMARY = schema(
    integer=["young_tags"],
    number=["landed_only_rate", "raised_to_fish", "borrowed_impacts", "size_error"],
    estimates=[
        "spawner_reduction_rate",
        "adult_ocean_reduction_rate",
        "lifetime_reduction_rate",
        "unclipped_reduction_rate",
        "recruits",
        "vulnerability",
    ],
)
_PARTS = {
    "ages": schema(
        integer=["age"],
        number=["landed_only_rate", "incidental_impacts", "incidental_terminal_deaths"],
        estimates=[
            "ocean_abundance",
            "impact_rate",
            "ocean_harvest_rate",
            "maturation_rate",
            "adult_equivalent",
            "terminal_rate",
        ],
    ),
    "fisheries": schema(
        integer=["age", "group_id", "is_terminal", "tags"],
        number=["landed", "deaths", "adult_equivalents", "unclipped_adult_equivalents"],
    ),
    "years": schema(integer=["year"], estimates=["clipped_rate", "unclipped_rate"]),
    "shares": schema(
        integer=["year", "group_id"],
        number=["unclipped_share", "adult_equivalents"],
        estimates=["share"],
    ),
    "months": schema(
        integer=["month_index"],
        number=["impacts", "natural_deaths", "river_run"],
        estimates=["ocean_abundance"],
    ),
    "strata": schema(integer=["stratum"], estimates=["contact_rate", "impact_rate"]),
    "influence": schema(
        integer=["age", "pool"], number=["rate", "rate_without_one", "rate_without_three"]
    ),
    "checks": schema(
        integer=["age"],
        number=["final_impact_rate", "final_reduction"],
        estimates=["impact_rate", "reduction"],
    ),
}
_KEYS = pa.schema(
    [
        *schema(text=["stock", "scenario", "status"], integer=["brood_year"]),
        *(pa.field(name, pa.list_(pa.int32())) for name in ("donor_broods", "fishing_broods")),
    ]
)
ESTIMATES = pa.schema([*_KEYS, *_SUMMARY, *schema(parts=_PARTS)])
"""One row per cohort, with a list for each of its parts, and one with no brood per calendar year."""


def stock_tasks(
    settings: Relation,
    broods: Relation,
    pools: Relation,
    cautions: Relation,
    outside: Relation,
    river_rates: Relation,
    incidental: Relation,
    size_fits: Relation,
) -> Iterator[Stock]:
    """Everything that each stock's bootstrap needs, as arrays."""
    names = [field.name for field in fields(Recoveries)]
    stored = pools.order("cohort_id, pool").select(", ".join(["cohort_id", *names]))
    columns = stored.to_arrow_table()
    arrays = {name: columns[name].to_numpy() for name in columns.column_names}
    broods_of = grouped(broods, "stock")
    unusable = grouped(cautions.filter("quality = 'unusable'"), "cohort_id").keys()
    biased = grouped(cautions.filter("indicates_bias"), "cohort_id").keys()
    outside_of = grouped(outside, "cohort_id")
    river_rates_of = grouped(river_rates, "cohort_id")
    fits_of = grouped(size_fits, "input_id")
    rates = {
        (row.pop("group_id"), row.pop("year")): IncidentalRates(**row) for row in rows(incidental)
    }
    for stock, scenarios in grouped(settings, "stock").items():
        if not broods_of[stock]:
            continue
        cohorts: dict[int, dict[str, Brood]] = defaultdict(dict)
        for brood in broods_of[stock]:
            start, stop = np.searchsorted(arrays["cohort_id"], brood["cohort_id"] + np.arange(2))
            cohorts[brood["brood_year"]][brood["scenario"]] = Brood(
                pools=Recoveries(**{name: arrays[name][start:stop] for name in names}),
                is_usable=brood["cohort_id"] not in unusable,
                months_without_mortality=brood["months_without_mortality"],
                outside_spawners={
                    row["age"]: row["spawners"] for row in outside_of[brood["cohort_id"]]
                },
                months_held=brood["months_held"],
                is_unbiased=brood["cohort_id"] not in biased,
                outside_weight=brood["tagging_weight"],
                river_rates=as_records(RiverRate, river_rates_of[brood["cohort_id"]]),
            )
        task = Stock(
            name=stock,
            scenarios=[scenario_of(row, fits_of[row["size_input_id"]]) for row in scenarios],
            broods=dict(cohorts),
            seed=scenarios[0]["seed"],
            replicates=scenarios[0]["replicates"],
            incidental_rates=rates,
        )
        _check_size(task)
        yield task


def run_tasks(tasks: Sequence[Stock]) -> Table:
    """All the rows of `ESTIMATES`."""
    size = sum(len(task.broods) * len(task.scenarios) * (task.replicates + 500) for task in tasks)
    results = run_all(run_task, tasks, is_long=size > _LONG_WORK)
    return pa.concat_tables([ESTIMATES.empty_table(), *results])


def run_task(task: Stock) -> Table:
    """One stock's rows of `ESTIMATES`."""
    broods = list(_with_tagging_resampled(task).estimates())
    keys = [{"stock": task.name, **vars(brood)} for brood in broods]
    undefined = dict.fromkeys(_SUMMARY.names, np.full(1, np.nan))
    summary = _stacked([undefined | brood.summary for brood in broods], _SUMMARY)
    lists = []
    for name, fields_of_part in _PARTS.items():
        parts = [getattr(brood, name) for brood in broods]
        lengths = [len(part.get(fields_of_part.names[0], ())) for part in parts]
        lists.append(part_column(_stacked(parts, fields_of_part), lengths))
    labels = [pa.array([key[field.name] for key in keys], field.type) for field in _KEYS]
    return pa.table([*labels, *summary.flatten(), *lists], schema=ESTIMATES)


def _with_tagging_resampled(task: Stock) -> Stock:
    names = {scenario.name for scenario in task.scenarios if scenario.resamples_tagging}
    broods = {
        year: {
            name: brood.sampled_from(brood.pools.tagging_weight) if name in names else brood
            for name, brood in scenarios.items()
        }
        for year, scenarios in task.broods.items()
    }
    return replace(task, broods=broods)


def _stacked(parts: list[Columns], columns: pa.Schema) -> pa.StructArray:
    stacks = (
        np.concatenate([[], *(part[name] for part in parts if part)]) for name in columns.names
    )
    arrays = [
        pa.array(values, mask=np.isnan(values)).cast(field.type)
        for values, field in zip(stacks, columns, strict=True)
    ]
    return pa.StructArray.from_arrays(arrays, fields=list(columns))


def scenario_of(row: Row, size_fits: list[Row]) -> Scenario:
    mortality = np.full((row["max_age"] - FIRST_AGE + 1) * MONTHS, row["later_mortality"])
    mortality[: max(row["early_months"], 0)] = row["early_mortality"]
    scenario = Scenario(
        name=row["scenario"],
        mortality=mortality,
        matures_first=row["maturation_order"] == "before_mortality",
        data_through=row["data_through"],
        assumed_maturation={entry["age"]: entry["rate"] for entry in row["assumed_maturation"]},
        is_calibrated=row["has_calibrated_intervals"],
        borrows_contacts=row["borrows_contacts"],
        selective_release_mortality=row["selective_release_mortality"],
        closed_years=row["closed_years"],
        resamples_tagging=row["has_calibrated_intervals"] and row["expand_for_tagging"],
    )
    if not row["is_annual"]:
        return replace(
            scenario,
            birthday=row["birthday"],
            fitted_sizes=size_draws(size_fits, row["min_proportion_legal"]) if size_fits else None,
        )
    return replace(
        scenario,
        mortality=annual_mortality(row["survival_by_age"], row["first_age"], row["max_age"]),
        matures_first=True,
        is_annual=True,
        first_age=row["first_age"],
        survival_into_first_age=row["survival_by_age"][0],
        has_incidental_deaths=row["wants_incidental_deaths"] and row["counts_nonlanded_deaths"],
    )


def _check_size(task: Stock) -> None:
    months = max(len(scenario.mortality) for scenario in task.scenarios)
    for brood_year, scenarios in task.broods.items():
        cells = sum(months + len(np.unique(brood.pools.stratum)) for brood in scenarios.values())
        limit_size(f"stock {task.name}, brood {brood_year}", cells, task.replicates)
