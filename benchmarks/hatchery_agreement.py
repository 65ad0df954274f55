"""Double-index pairs, untagged production and coho survival, beside the reference values in ../shared.

Run it to print the agreement. Only the coho survival is an agency's. The rest is from a separate implementation.
"""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import yaml

from benchmarks.studies import INDICATORS, SHARED
from benchmarks.work import models_of
from salmon_warehouse.common.database import Connection, literal

_COHO = SHARED / "coho-steelhead"
_TABLES = ("double_index_broods", "untagged_releases", "hatchery_shares", "tag_survival")


def write_coast(folder: Path) -> Path:
    """All the coast's Chinook and coho as programs."""
    inputs = {
        "releases": [
            str(SHARED / "coastwide" / "releases_v50.parquet"),
            str(_COHO / "releases.parquet"),
        ],
        "recoveries": [
            str(SHARED / "coastwide" / "recoveries_*.parquet"),
            str(_COHO / "coho_recoveries.parquet"),
        ],
        "locations": str(INDICATORS / "data" / "locations_*.parquet"),
        "catch_samples": str(INDICATORS / "data" / "catch_samples_2002_2012.parquet"),
    }
    study = {"format": 2, "inputs": inputs, "programs": {"releases": {"species": [1, 2]}}}
    (folder / "study.yml").write_text(yaml.safe_dump(study))
    return folder


@contextmanager
def coast() -> Iterator[Connection]:
    with (
        tempfile.TemporaryDirectory() as name,
        models_of(write_coast(Path(name)), *_TABLES) as build,
    ):
        yield build.connection


def _reference(name: str) -> str:
    path = literal(SHARED / "double-index" / "reference" / f"{name}.csv")
    return f"read_csv({path}) as given"


_SAME_SERIES = """
    ours.species = given.species::varchar and ours.hatchery_location_code = read_code(given.hatchery_location_code)
    and ours.run is not distinct from given.run::varchar and ours.stage = given.stage
"""
_BROODS = f"""
    from {_reference("double_index_broods")}
    left join double_index_broods as ours on {_SAME_SERIES} and ours.brood_year = given.brood_year
"""
_RACKS = f"""
    from {_reference("rack_shares")} left join hatchery_shares as ours
        on ours.location_code = read_code(given.location_code) and ours.run_year = given.run_year
        and ours.fishery = 50 and ours.species = '1'
"""


def _share_of(condition: str, rows: str) -> str:
    return f"select count(*), avg(coalesce({condition}, false)::integer) {rows}"


def _within_a_percent(*columns: str) -> str:
    return " and ".join(f"abs(ours.{name} / given.{name} - 1) <= 0.01" for name in columns)


_RETURN = ("relative_return", "relative_return_lower", "relative_return_upper")
_SIX_STOCKS = """
    values ('GRN', '3F10510  090072 H'), ('SKG', '3F10208  031421 H'), ('QUIL', '3F10412  170012 H'),
        ('WILP', '3F21902  240356 H'), ('BEEF', '3F10412  150389 R'), ('BING', '3F21802  220465 R')
"""
_COHO_RATIOS = f"""
    with ours as (
        select stocks.name, brood_year, sum(fish) / sum(survival.tagged) as survival
        from tag_survival as survival join int_programs__codes as codes using (tag_code, brood_year)
        join ({_SIX_STOCKS}) as stocks (name, code)
            on stocks.code = if(codes.is_wild, codes.release_location_code, codes.hatchery_location_code)
        where codes.species = '2' and codes.stage = 'yearling' and brood_year between 1996 and 2015
        group by all
    ),
    published as (
        select stock_id as name, release_year - 2 as brood_year, arg_min(survival, dataset_id) as survival
        from read_csv({literal(_COHO / "published_survival_kendall.csv")}) group by all
    ),
    ratios as (
        select name, ours.survival / published.survival as ratio
        from ours join published using (name, brood_year)
    )
"""
COMPARISONS = {
    "relative return and its limits within 1%": _share_of(_within_a_percent(*_RETURN), _BROODS),
    "z within 0.1": _share_of("abs(ours.z - given.z) <= 0.1", _BROODS),
    **{
        f"{name} within 0.01": _share_of(f"abs(ours.{name} - given.{name}) <= 0.01", _BROODS)
        for name in ("clipped_rate", "flag_rate", "paired_ratio_rate", "return_rate")
    },
    "means of series of the same broods, and their limits, within 1%": _share_of(
        _within_a_percent(*_RETURN, "excess_return", "excess_return_lower"),
        f"""from {_reference("double_index_series")}
        join double_index_broods as ours on {_SAME_SERIES}
            and ours.brood_year is null and ours.broods = given.broods""",
    ),
    "contradicted strata found": _share_of(
        "ours.is_contradicted",
        f"""
        from {_reference("contradicted_flags")} left join int_double_index__strata as ours
            on ours.species = given.species::varchar and ours.reporting_agency = given.reporting_agency
            and ours.fishery = given.fishery and upper(ours.water[1]) = given.water and ours.run_year = given.run_year
            and ours.selective_flag is not distinct from given.adclip_selective_fishery
        where given.adclip_selective_fishery is distinct from 'M'
        """,
    ),
    "untagged fish by tier within 1%": _share_of(
        " and ".join(
            f"abs(coalesce(ours.{name}, 0) - given.{name}) <= 0.01 * given.{name} + 1"
            for name in ("in_untagged_releases", "matched_by_site", "matched_by_basin")
        ),
        f"""
        from {_reference("untagged_production")} left join (
            select hatchery_location_code, species, brood_year, sum(fish) as in_untagged_releases,
                sum(fish) filter (tier = 'site') as matched_by_site,
                sum(fish) filter (tier = 'basin') as matched_by_basin
            from untagged_releases group by all
        ) as ours
            on ours.hatchery_location_code = read_code(given.hatchery_location_code)
            and ours.species = given.species::varchar and ours.brood_year = given.brood_year
        """,
    ),
    **{
        f"{name} within 0.02": _share_of(f"abs(ours.{name} - given.{name}) <= 0.02", _RACKS)
        for name in ("hatchery_share", "hatchery_share_with_untagged")
    },
    "median share at those racks, with untagged releases": (
        f"select count(*), median(ours.hatchery_share_with_untagged) {_RACKS}"
    ),
    "real splits of codes of one mark, coverage": """
        with codes as (
            select pair_id, side, release_location_code, tag_code, pairs.tagged, sum(fish) as fish,
                sum(squares) / sum(fish) ** 2 as variance
            from int_double_index__codes as pairs join int_programs__codes using (tag_code)
            join int_programs__recovery_sums using (tag_code)
            where side is not null and fate = 'hatchery' and age >= 3 and is_at_site
            group by all having sum(tags) >= 30
        )
        select count(*), avg((
            abs(ln(one.fish / one.tagged / (other.fish / other.tagged)))
            <= 1.96 * sqrt(one.variance + other.variance + 2 * 0.15 ** 2)
        )::integer)
        from codes as one join codes as other using (pair_id, side, release_location_code)
        where other.tag_code = (
            select min(tag_code) from codes
            where pair_id = one.pair_id and side = one.side and tag_code > one.tag_code
        )
    """,
    "coho survival within 10%": (
        f"{_COHO_RATIOS} select count(*), avg((abs(ratio - 1) <= 0.1)::integer) from ratios"
    ),
    **{
        f"coho survival, {end} median ratio of a stock": (
            f"{_COHO_RATIOS} select count(*), {function}(ratio) "
            "from (select median(ratio) as ratio from ratios group by name)"
        )
        for end, function in (("lowest", "min"), ("highest", "max"))
    },
}


def agreement() -> dict[str, tuple[int, float]]:
    """The cases and the figure of each comparison."""
    with coast() as connection:
        return {name: connection.sql(query).fetchall()[0] for name, query in COMPARISONS.items()}


if __name__ == "__main__":
    for label, (cases, figure) in agreement().items():
        print(f"| {label} | {cases:,} | {figure:.3f} |")
