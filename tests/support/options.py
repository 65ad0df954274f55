"""Every study key and feature of the data that can change an estimate, from tags to harvest limits.

Each level is a function that changes a `Case`. The first level of a factor changes nothing.
"""

from benchmarks.simulation.population import HATCHERY_BROODS, STRAY_SHARE
from benchmarks.simulation.population_files import RIVER_SITES
from support.populations import Case

FIVE_AGES = (0.1, 0.35, 0.6, 1)


def level(edit=None, inputs=(), years_unseen=0, **parts):
    def apply(case):
        for name, keys in parts.items():
            getattr(case, name).update(keys)
        case.edits += [edit] if edit else []
        case.inputs ^= set(inputs)
        case.years_unseen += years_unseen

    return apply


def without(table, is_dropped):
    def edit(case, records):
        rows = records.tables[table]
        records.tables[table] = [row for row in rows if not is_dropped(row)]
        assert len(records.tables[table]) < len(rows), case.label

    return edit


def _named_sites(case, records):
    case.series["sites"] = {
        site: {
            "locations": records.sites[site],
            "counts": site,
            "scales": site,
            "roles": "spawning_ground",
        }
        for site in ("upper", "lower")
    }


def _hatchery_as_site(case, records):
    _named_sites(case, records)
    case.series["sites"]["hatchery"] = {"locations": records.sites["hatchery"]}
    case.series["scales"] = case.file("scales")
    records.tables["counts"] += records.tables["broodstock"]


def _broodstock(case, records):
    """Its untagged fish are aged by the river's scales, so the hatchery takes a like share of all fish."""
    case.series["broodstock"] = case.file("broodstock")


def _shared_count(case, records):
    for row in records.tables["counts"]:
        row["fish"] *= 1.25
        records.tables["count_shares"].append(
            {"year": row["year"], "site": row["site"], "share": 0.8}
        )
    case.series["count_shares"] = case.file("count_shares")


def _assumed_maturation(case, records):
    maturation = case.population.design.maturation
    case.stock["assumed_maturation"] = {age: rate for age, rate in enumerate(maturation, 2) if rate}


def _winter_run(case, records):
    """Some fish enter the river late in the year before they spawn."""
    for row in records.tables["recoveries"]:
        if row["fishery"] == 46 and not case.population.design.is_annual:
            row["run_year"] -= 1
            row["recovery_date"] = f"{row['run_year']}1215"


def _blanks(case, records):
    """July's catch has no month, and one tag of each hatchery return has no expansion."""
    returns = {}
    for row in records.tables["recoveries"]:
        if row["recovery_date"][4:6] == "07":
            row["recovery_date"] = row["recovery_date"][:4]
        if row["fishery"] == 50:
            returns.setdefault((row["tag_code"], row["run_year"], row["recorded_mark"]), []).append(
                row
            )
    for first, second, *_ in returns.values():
        second["estimated_number"] += first["estimated_number"] - 1
        first["estimated_number"] = ""


def _wrong_rows(case, records):
    """A release group that does not belong, and a wrong expansion that an override corrects."""
    tables, code = records.tables, records.tag_code(1950)
    tables["releases"].append(tables["releases"][8] | {"tag_code_or_release_id": code})
    tables["recoveries"].append(
        tables["recoveries"][-1]
        | {"tag_code": code, "recovery_id": f"{case.name}X", "run_year": 2007}
    )
    case.stock["exclude"] = {"tag_code": code}
    row = next(row for row in tables["recoveries"] if row["tag_code"] == records.tag_code(2005))
    tables["own_overrides"] = [
        {
            name: row[name]
            for name in ("reporting_agency", "run_year", "recovery_id", "estimated_number")
        }
        | {"action": "include"}
    ]
    row["estimated_number"] = 90_000
    case.stock["overrides"] = case.file("own_overrides")


def _revised_carcasses(case, records):
    carcasses = [row for row in records.tables["recoveries"] if row["fishery"] == 54]
    records.tables["revised"] = [
        row | {"recovery_id": f"R{row['recovery_id']}"} for row in carcasses
    ]
    for row in carcasses:
        row["estimated_number"] = 1
    if carcasses:
        case.stock["replace_recoveries"] = {
            "path": case.file("revised"),
            "fisheries": [54],
            "run_years": [1990, 2030],
        }


def _wrong_outside(case, records):
    for row in records.tables["outside_escapement"]:
        row["spawners"] *= 3


def _carcasses_from_outside(case, records):
    without("recoveries", lambda row: row["fishery"] == 54)(case, records)
    for row in records.tables["outside_escapement"]:
        row["spawners"] *= 0.4


def _fewer_broods(case, records):
    """Older hatchery broods are still in the counts."""
    case.stock["brood_years"] = [1999, HATCHERY_BROODS[-1]]


def _no_jack_column(case, records):
    del case.management["index_counts_jacks"]
    for row in records.tables["index"]:
        del row["jacks"]


def _default_ages(case, records):
    del case.series["ages"]


def _four_ages(case, records):
    case.stock["max_age"], case.series["ages"] = 4, [2, 3, 4]


def missing_site(site, *years, has_share=False):
    """RMIS lacks a site's tags in these years. The stock's fish are half of each year's count."""

    def edit(case, records):
        population, tables = case.population, records.tables
        for year in range(HATCHERY_BROODS[0] + 2, case.last_run + 1):
            implied = sum(
                STRAY_SHARE
                * RIVER_SITES[site]
                * lives["tagged_clipped"].spawners[year - brood_year]
                for brood_year, lives in population.hatchery.items()
            ) * (population.design.released / population.released["tagged_clipped"])
            row = {"year": year, "location_code": records.sites[site], "fish": 2 * implied}
            tables["site_totals"].append(row | ({"hatchery_share": 0.5} if has_share else {}))
        for table in ("recoveries", "revised"):
            tables[table] = [
                row
                for row in tables[table]
                if (row["fishery"], row["recovery_location_code"]) != (54, records.sites[site])
                or row["run_year"] not in years
            ]
        case.stock["site_totals"] = case.file("site_totals")

    return edit


def _first_whole_year_filled(case, records):
    missing_site("lower", HATCHERY_BROODS[0] + case.population.design.ages[-1])(case, records)


def stated_river_rates(*years):
    """RMIS lacks the river catch of these years, and their rates are published."""

    def edit(case, records):
        records.tables["recoveries"] = [
            row
            for row in records.tables["recoveries"]
            if row["fishery"] != 46
            or int(row["run_year"]) + (row["recovery_date"][4:6] == "12") not in years
        ]
        rate = case.population.design.river_harvest_rate
        records.tables["river_rates"] = [{"year": year, "age": 2, "rate": rate} for year in years]
        case.stock["river_harvest_rates"] = case.file("river_rates")

    return edit


def _corrected_river_catch(case, records):
    """One year's river tags have expansions that are too high, and its rate is published."""
    for row in records.tables["recoveries"]:
        if row["fishery"] == 46 and row["run_year"] + (row["recovery_date"][4:6] == "12") == 2000:
            row["estimated_number"] *= 1.2
    rate = case.population.design.river_harvest_rate
    records.tables["river_rates"] = [{"year": 2000, "age": 2, "rate": rate}]
    case.stock["river_harvest_rates"] = case.file("river_rates")


def river_runs(case, records):
    """The series takes the true runs of all origins, and the forecast reads it."""
    population = case.population
    records.tables["river_runs"] = [
        {
            "year": brood_year + age,
            "age": age,
            "fish": population.natural[brood_year].run[age]
            + sum(life.run[age] for life in lives.values()),
        }
        for brood_year, lives in population.hatchery.items()
        for age in population.design.ages
        if brood_year + age <= case.last_run
    ]
    del case.series["counts"], case.series["scales"]
    case.series["river_runs"] = case.file("river_runs")
    case.management["forecast"] = {
        "method": "siblings",
        "natural_origin": case.name,
        "natural_area_share": 1,
    }
    if not population.design.is_annual:
        case.management["harvest_rate_caps"] = {4: 0.25}


UNCHANGED = level()
OF_BOTH_METHODS = {
    "ages": {
        "2 to 4": UNCHANGED,
        "2 to 5": level(design={"maturation": FIVE_AGES}),
        "3 to 6": level(design={"maturation": (0, *FIVE_AGES)}, sampling={"tags": 350}),
    },
    "tagged share": {
        "all": UNCHANGED,
        "a quarter, the rest clipped": level(design={"tagged_share": 0.25}),
        "a quarter, the rest unclipped": level(
            design={"tagged_share": 0.25, "untagged_clip_share": 0}
        ),
    },
    "partial clips": {"no": UNCHANGED, "yes": level(design={"tagged_clip_share": 0.7})},
    "cohort": {
        "by default": UNCHANGED,
        "whole release": level(stock={"expand_for_tagging": True}),
        "tagged fish": level(stock={"expand_for_tagging": False}),
    },
    "selective fisheries": {
        "no": UNCHANGED,
        "yes": level(
            design={"selective_release_mortality": 0.2}, stock={"selective_release_mortality": 0.2}
        ),
    },
    "outside escapement": {
        "none": UNCHANGED,
        "replaces": level(inputs=["outside_escapement"], stock={"outside_escapement": "replaces"}),
        "ignored": level(
            _wrong_outside, ["outside_escapement"], stock={"outside_escapement": "ignored"}
        ),
    },
    "dams": {"no": UNCHANGED, "yes": level(inputs=["dam_survival"], design={"has_dams": True})},
    "poaching": {
        "no": UNCHANGED,
        "yes": level(design={"poaching": 1.1}, stock={"escapement_multiplier": 1.1}),
    },
    "closed years": {"no": UNCHANGED, "yes": level(design={"closed_years": (2007, 2008)})},
    "incidental mortality": {
        "yes": UNCHANGED,
        "no": level(design={"has_incidental_mortality": False}),
    },
    "river harvest": {
        "yes": UNCHANGED,
        "no": level(design={"river_harvest_rate": 0}, stock={"closed_river_years": [2007]}),
    },
    "newest broods": {
        "complete": UNCHANGED,
        "projected": level(years_unseen=2),
        "assumed maturation": level(_assumed_maturation, years_unseen=2),
    },
    "oldest broods": {"in the study": UNCHANGED, "not in the study": level(_fewer_broods)},
    "sexes": {
        "together": UNCHANGED,
        "apart": level(series={"by_sex": True}),
        "apart, and of different ages": level(
            series={"by_sex": True, "sex_ratio": "by_age"}, sampling={"sex_depends_on_age": True}
        ),
    },
    "sites": {
        "one river": UNCHANGED,
        "named": level(_named_sites),
        "the hatchery too": level(_hatchery_as_site, design={"broodstock_share": 0.1}),
        "a shared count": level(_shared_count),
        "broodstock": level(_broodstock, design={"broodstock_share": 0.6}),
    },
    "scale reads": {"exact": UNCHANGED, "with errors": level(sampling={"misread_share": 0.1})},
    "jacks": {
        "counted": UNCHANGED,
        "not counted": level(design={"counts_jacks": False}, production={"counts_jacks": False}),
    },
    "curve": {
        "least squares": UNCHANGED,
        "corrected": level(
            production={
                "lognormal_correction": True,
                "autocorrelation": True,
                "brood_years": [2001, 2013],
            }
        ),
    },
    "records": {
        "clean": UNCHANGED,
        "blanks": level(_blanks, stock={"missing_month": 7, "missing_expansion": 1}),
        "wrong rows": level(_wrong_rows),
        "revised carcasses": level(_revised_carcasses),
    },
    "defaults of format 1": {
        "no": UNCHANGED,
        "yes": level(
            stock={
                "fisheries": [10, 40, 46, 50, 54],
                "nets_as_troll": True,
                "older_fish": "leave_out",
                "intervals": "bootstrap",
            }
        ),
    },
}
OF_MONTHLY = {
    "yearlings": {
        "no": UNCHANGED,
        "yes": level(design={"months_held": 5}, stock={"mortality_from": "release"}),
    },
    "sizes": {
        "given": UNCHANGED,
        "fitted": level(stock={"fit_sizes": True, "size_at_age": None}, sampling={"tags": 600}),
    },
    "contacts": {"landed": UNCHANGED, "borrowed": level(stock={"sublegal_contacts": "borrowed"})},
    "birthday": {
        "September": UNCHANGED,
        "March": level(_winter_run, design={"birthday": 3}, stock={"river_rollover_month": 11}),
        "January after the run": level(design={"birthday": 13}),
    },
    "maturation order": {
        "after mortality": UNCHANGED,
        "before": level(
            design={"matures_first": True},
            stock={"maturation_order": "before_mortality"},
            series={"maturation_order": "before_mortality"},
        ),
    },
    "natural mortality": {
        "usual": UNCHANGED,
        "other": level(
            lambda case, records: case.stock.update(
                early_mortality_through={
                    "years_after_brood": 1 + (case.population.design.birthday + 8) // 12,
                    "month": (case.population.design.birthday + 8) % 12 + 1,
                }
            ),
            design={"early_mortality": 0.04, "later_mortality": 0.03, "early_months": 10},
            stock={"early_mortality": 0.04, "later_mortality": 0.03},
        ),
    },
    "regulations": {
        "on file": UNCHANGED,
        "defaults": level(
            inputs=["size_limits", "release_mortality"],
            stock={
                "default_size_limits": {"commercial": 20.5, "recreational": 18.5},
                "default_release_mortality": {"commercial": 0.3, "recreational": 0.18},
                "min_proportion_legal": 0.01,
            },
        ),
        "imposed": level(
            inputs=["release_mortality"],
            design={"dropoff_mortality": 0.1},
            stock={
                "release_mortality": {"commercial": 0.15, "recreational": 0.09},
                "release_mortality_scale": 2,
                "dropoff_mortality": 0.1,
            },
        ),
    },
}
OF_ANNUAL = {
    "natural survival": {
        "usual": UNCHANGED,
        "other": level(
            design={"survival_by_age": (0.5, 0.8, 0.85, 0.7)},
            stock={"survival_by_age": [0.5, 0.8, 0.85, 0.7]},
        ),
    }
}
OF_FILLING = {"a site with no tags": {"no": UNCHANGED, "filled": level(_first_whole_year_filled)}}
OF_RIVER_RATES = {
    "river harvest rates": {"from tags": UNCHANGED, "stated": level(_corrected_river_catch)}
}
METHODS = {
    "monthly": (UNCHANGED, OF_BOTH_METHODS | OF_MONTHLY | OF_FILLING | OF_RIVER_RATES),
    "annual": (level(design={"is_annual": True}), OF_BOTH_METHODS | OF_ANNUAL | OF_FILLING),
}
POOLED = level(
    design={"young_vulnerability": 0, "river_harvest_rate": 0}, series={"rates": "pooled_ages"}
)
"""It needs the monthly method, and no fishing at age 2 or in the river."""

RIVER_RUNS = level(river_runs, sampling={"tags": 600})
"""It has enough tags for each age to keep its own rates."""
OF_COUNTS = ("sexes", "sites", "scale reads")
"""The factors that `RIVER_RUNS` takes the place of."""

CONFLICTS = {
    "age 5 is not in `ages`": (
        level(_default_ages, design={"maturation": FIVE_AGES}),
        ["ages"],
        "scales_of_other_ages",
    ),
    "age 5 joins age 4": (
        level(_four_ages, design={"maturation": (0.1, 0.2, 0.3, 1)}),
        ["ages", "defaults of format 1"],
        "older_fish",
    ),
    "only the outside escapement has the strays": (
        level(
            _carcasses_from_outside, ["outside_escapement"], stock={"outside_escapement": "adds"}
        ),
        ["outside escapement", "records"],
        "outside_escapement_unplaced",
    ),
    "the goal counts jacks, and the index does not": (
        level(management={"index_counts_jacks": None}),
        ["jacks", "ages"],
        "no_limit.jacks_in_goal",
    ),
    "the index may not count jacks": (
        level(_no_jack_column),
        ["jacks", "ages"],
        "doubtful_limit.jacks",
    ),
    "pooled ages, with fishing at age 2": (
        level(series={"rates": "pooled_ages"}, design={"young_vulnerability": 1}),
        ["method"],
        "fishing_left_out",
    ),
    "ocean mortality before release": (
        level(design={"months_held": 7}, stock={"mortality_from": "age_2"}),
        ["method", "yearlings"],
        "mortality_before_release",
    ),
}
"""Options that cannot give the truth: the level, the factors that it takes the place of, and its check."""


def case_of(method, levels, *more):
    apply_method, factors = METHODS[method]
    changed = [
        f"{name}: {one}" for name, one in levels.items() if factors[name][one] is not UNCHANGED
    ]
    case = Case("; ".join([method, *changed]))
    for apply in (apply_method, *(factors[name][one] for name, one in levels.items()), *more):
        apply(case)
    return case
