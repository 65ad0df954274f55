"""Delete blocks of rows from real hatcheries' recoveries, and count the estimates that move and stay sound.

The estimates that are sound with nothing deleted are taken as the truth. Hatcheries and blocks are drawn at random.
The coverage model was fixed without a look at the held-out half.
"""

import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import duckdb
import numpy as np
import yaml

from benchmarks import studies
from benchmarks.accuracy.scoring import heading, line
from benchmarks.earlier_release import environment_of_release
from benchmarks.measuring import COMMAND
from benchmarks.work import models_of

HALVES = ("tuning", "held out")
_SEED = 1
_HATCHERIES_OF_SPECIES = {"1": 12, "2": 8, "3": 4}
"""In each half."""
_MAX_AGE_OF_SPECIES = {"1": 5, "2": 3, "3": 5}
_FIRST_BROOD = 1996
_LAST_BROOD = 2013
_YEARS = range(2002, 2014)
"""Those in which a block can begin."""
_COHO_AND_STEELHEAD = studies.SHARED / "coho-steelhead"
_ESCAPEMENT = "fishery::integer between 50 and 54 or fishery::integer in (57, 59, 65)"
_KINDS_OF_FISHERY = (
    "fishery = '50'",
    "fishery = '54'",
    "fishery::integer between 10 and 19",
    "fishery::integer between 20 and 39",
    "fishery::integer between 40 and 49",
)
BLOCKS = (
    "a run year",
    "all years before one",
    "a year's escapement",
    "a year's catch",
    "the hatchery's returns in every year",
    "the hatchery's returns from some year on",
    "three years of spawning grounds",
    "two years of troll catch",
    "two years of two agencies",
    "one to three years of two kinds of fishery",
)
BLOCKS_OF_BROODS = ("one age of one brood", "the later years of the older broods")
"""These leave other broods' tags in every year. They are scored apart."""
_RATIOS = ("survival", "relative return", "contribution", "hatchery share")
"""These are compared as ratios, and the others as differences."""
_FAR = dict.fromkeys(_RATIOS, 0.25) | {
    "exploitation rate": 0.1,
    "unclipped rate": 0.1,
    "stray share": 0.15,
    "mean age": 0.3,
}
_UNMOVED = 0.02
_GRADES = """
    select stock as hatchery, stock as source, brood_year, 'survival' as measure, quality from brood_summary
    union all select stock, stock, brood_year, 'exploitation rate', quality from brood_summary
    union all select hatchery_location_code, program, brood_year,
        unnest(['survival', 'stray share', 'mean age']), unnest([quality, stray_quality, age_quality])
    from program_broods join programs using (program)
"""
_VALUES = """
    with stocks as (
        select *, ocean_impacts + river_harvest + spawners as fish from brood_summary
    )
    select stock as source, brood_year, unnest(['survival', 'exploitation rate']) as measure,
        unnest([early_life_survival, spawner_reduction_rate]) as value,
        unnest([fish, 1 - spawners / nullif(fish, 0)]) as plain_value
    from stocks
    union all
    select program, brood_year, unnest(['survival', 'stray share', 'mean age']),
        unnest([
            fish / tagged, stray_fish / nullif(home_fish + stray_fish, 0), age_sum / nullif(escapement_fish, 0)
        ]) as value,
        null
    from int_programs__brood_totals
"""
"""An unusable estimate is not published. Its recovered fish then show whether it would have moved."""


@dataclass(frozen=True)
class Hatchery:
    code: str
    species: str
    run: str | None
    half: str


def main() -> None:
    if not studies.SHARED.is_dir():
        print("Without the agency data in ../shared, no deletion test.", file=sys.stderr)
        return
    with tempfile.TemporaryDirectory() as name, duckdb.connect() as data:
        folder = Path(name)
        hatcheries = draw_hatcheries(data)
        for block in (None, *BLOCKS):
            record_estimates(data, write_study(data, folder, hatcheries, block), block)
        print_errors(data)
        heading("half", "estimates", "sound with nothing deleted", "sound in 0.3.0")
        for row in _beside_earlier_release(data, write_study(data, folder, hatcheries, None)):
            line(*row)
        data.execute("delete from estimates where block is not null")
        for block in BLOCKS_OF_BROODS:
            record_estimates(data, write_study(data, folder, hatcheries, block), block)
        print_errors(data)


def draw_hatcheries(
    data: duckdb.DuckDBPyConnection,
    *,
    halves: Sequence[str] = HALVES,
    releases: str = "true",
    more_columns: str = "",
) -> list[Hatchery]:
    """Draw among those with twelve broods of 50 tags, and leave their rows in `releases` and `recoveries`.

    Only the tags of releases that meet the condition `releases` count toward those 50.
    """
    chinook = studies.SHARED / "coastwide"
    data.execute(
        f"""
        create table releases as
        select * replace (trim(replace(hatchery_location_code, '^', ' ')) as hatchery_location_code)
        from read_parquet(?, union_by_name = true, filename = true)
        where (species = '1') = contains(filename, 'coastwide')
            and brood_year::integer between {_FIRST_BROOD} and {_LAST_BROOD} and hatchery_location_code is not null
        """,
        [[str(chinook / "releases_v50.parquet"), str(_COHO_AND_STEELHEAD / "releases.parquet")]],
    )
    data.execute(
        f"""
        create table recoveries as
        select hatchery_location_code as hatchery, released.species as kind, run, brood_year, found.*
        from (
            select submission_date, reporting_agency, recovery_id, run_year, recovery_date, fishery, tag_code,
                recovery_location_code, recorded_mark, tag_status, sample_type, estimated_number, {more_columns}
            from read_parquet(?, union_by_name = true)
        ) as found
        join (select distinct tag_code_or_release_id, hatchery_location_code, species, run, brood_year from releases)
            as released on tag_code = tag_code_or_release_id
        where run_year::integer <= 2018
        """,
        [
            [
                str(chinook / "recoveries_v41.parquet"),
                str(_COHO_AND_STEELHEAD / "*_recoveries.parquet"),
            ]
        ],
    )
    candidates = data.sql(
        f"""
        select hatchery, kind, run from (
            select hatchery, kind, run, brood_year, count(*) as tags from recoveries
            where tag_code in (select tag_code_or_release_id from releases where {releases}) group by all
        )
        group by all having count_if(tags >= 50) >= 12 and sum(tags) <= 40000 order by all
        """
    ).fetchall()
    chosen: dict[str, Hatchery] = {}
    for half in halves:
        for index in np.random.default_rng(_SEED).permutation(len(candidates)):
            code, species, run = candidates[index]
            drawn = sum((one.species, one.half) == (species, half) for one in chosen.values())
            if code not in chosen and drawn < _HATCHERIES_OF_SPECIES[species]:
                chosen[code] = Hatchery(code=code, species=species, run=run, half=half)

    data.execute("create table hatcheries (hatchery text, kind text, run text, half text)")
    data.executemany(
        "insert into hatcheries values (?, ?, ?, ?)",
        [(one.code, one.species, one.run, one.half) for one in chosen.values()],
    )
    data.execute(
        """
        delete from releases where (hatchery_location_code, species, coalesce(run, '')) not in (
            select (hatchery, kind, coalesce(run, '')) from hatcheries
        );
        delete from recoveries where tag_code not in (select tag_code_or_release_id from releases)
        """
    )
    return list(chosen.values())


def write_study(
    data: duckdb.DuckDBPyConnection, folder: Path, hatcheries: Sequence[Hatchery], block: str | None
) -> Path:
    """Each hatchery as a stock and as programs, with one block of this kind deleted from each."""
    kept = " or ".join(
        f"(hatchery = '{one.code}' and not coalesce({_rows_of(data, one, block)}, false))"
        for one in hatcheries
    )
    rows = data.sql(
        f"select * exclude (hatchery, kind, run, brood_year) from recoveries where {kept}"
    )
    rows.to_parquet(str(folder / "recoveries.parquet"))
    codes = [one.code for one in hatcheries]
    released = data.sql(
        "select * exclude (filename) from releases where list_contains(?, hatchery_location_code)",
        params=[codes],
    )
    released.to_parquet(str(folder / "releases.parquet"))
    clipped = released.filter("cwt_1st_mark like '5%'").select("hatchery_location_code").fetchall()
    stocks = {
        one.code: {
            "releases": {"hatchery_location_code": one.code},
            "brood_years": [_FIRST_BROOD, _LAST_BROOD],
            "method": "annual",
            "max_age": _MAX_AGE_OF_SPECIES[one.species],
            "nonlanded_mortality": False,
        }
        for one in hatcheries
        if (one.code,) in clipped
    }
    inputs = {
        "releases": "releases.parquet",
        "recoveries": "recoveries.parquet",
        "locations": str(studies.INDICATORS / "data" / "locations_*.parquet"),
    }
    study = {"format": 2, "replicates": 0, "inputs": inputs, "stocks": stocks, "programs": {}}
    (folder / "study.yml").write_text(yaml.safe_dump(study))
    return folder


def _rows_of(data: duckdb.DuckDBPyConnection, hatchery: Hatchery, block: str | None) -> str:
    """A condition that selects a random block of this kind."""
    if block is None:
        return "false"
    kind = (*BLOCKS, *BLOCKS_OF_BROODS).index(block)
    random = np.random.default_rng([_SEED, kind, *hatchery.code.encode()])
    year = int(random.choice(_YEARS))

    def years(count: int) -> str:
        return f"run_year::integer between {year} and {year + count - 1}"

    def common(column: str, among: str, least_share: float) -> list[str]:
        query = f"""
            select {column} from recoveries where hatchery = ? and {among}
            group by {column} qualify count(*) >= {least_share} * sum(count(*)) over () order by 1
        """
        return [value for (value,) in data.execute(query, [hatchery.code]).fetchall()]

    sites = common("recovery_location_code", among="fishery = '50'", least_share=0.2)
    at_hatchery = f"fishery = '50' and list_contains({sites}::text[], recovery_location_code)"
    agencies = random.permutation(common("reporting_agency", among="true", least_share=0.01))[
        :2
    ].tolist()
    fisheries = " or ".join(random.permutation(_KINDS_OF_FISHERY)[:2])
    conditions = (
        years(1),
        f"run_year::integer < {year}",
        f"{years(1)} and ({_ESCAPEMENT})",
        f"{years(1)} and not ({_ESCAPEMENT})",
        at_hatchery,
        f"run_year::integer >= {year} and {at_hatchery}",
        f"{years(3)} and fishery = '54'",
        f"{years(2)} and fishery::integer between 10 and 19",
        f"{years(2)} and list_contains({agencies}, reporting_agency)",
        f"{years(int(random.integers(1, 4)))} and ({fisheries})",
        f"{years(1)} and brood_year::integer = {year - int(random.integers(3, 5))}",
        f"run_year::integer > {year} and brood_year::integer <= {year - 3}",
    )
    return conditions[kind]


def record_estimates(data: duckdb.DuckDBPyConnection, study: Path, block: str | None) -> None:
    with models_of(study, "brood_summary", "program_broods", "programs") as built:
        query = f"from ({_GRADES}) join ({_VALUES}) using (source, brood_year, measure)"
        record(data, built.connection.sql(query), block)


def record(
    data: duckdb.DuckDBPyConnection, found: duckdb.DuckDBPyRelation, block: str | None
) -> None:
    data.register("found", found.to_arrow_table())
    data.execute("create table if not exists estimates as select *, '' as block from found limit 0")
    data.execute("insert into estimates select *, ? from found", [block])


def print_errors(data: duckdb.DuckDBPyConnection) -> None:
    score(data)
    for detail in ("measure", "block"):
        heading("half", detail, "moved far", "still sound", "unmoved", "lost their grade")
        for row in data.sql(_errors_by(f"half, {detail}")).fetchall():
            line(*row)


def score(data: duckdb.DuckDBPyConnection) -> None:
    """Leave in `moves` each estimate that was sound, once for each block."""
    far = " ".join(f"when '{measure}' then {limit}" for measure, limit in _FAR.items())
    data.execute(
        f"""
        create or replace table moves as
        select half, kind, after.*,
            if(after.value is null, after.plain_value, after.value) as moved_to,
            if(after.value is null, before.plain_value, before.value) as moved_from,
            abs(moved_to - moved_from) as distance,
            if(measure in {_RATIOS}, distance / moved_from, distance) as size,
            coalesce(size > case measure {far} end, true) as is_far,
            coalesce(distance <= {_UNMOVED} * moved_from, false) as is_unmoved
        from estimates as before
        join estimates as after using (hatchery, source, brood_year, measure)
        join hatcheries using (hatchery)
        where before.block is null and before.quality = 'sound' and before.value is not null and after.block is not null
        """
    )


def _errors_by(columns: str) -> str:
    def count_and_share(among: str, counted: str) -> str:
        errors = f"count_if({among} and {counted})"
        percent = f"100 * {errors} / greatest(count_if({among}), 1)"
        return f"count_if({among}), format('{{}} ({{:.1f}}%)', {errors}, {percent})"

    detail = columns.rsplit(", ", maxsplit=1)[-1]
    return f"""
        select half, coalesce({detail}, 'all'),
            {count_and_share("is_far", "quality = 'sound'")}, {count_and_share("is_unmoved", "quality != 'sound'")}
        from moves group by half, rollup ({detail}) order by half desc, {detail} nulls last
    """


def _beside_earlier_release(
    data: duckdb.DuckDBPyConnection, study: Path
) -> list[tuple[object, ...]]:
    command = [*COMMAND, "estimate", str(study), _GRADES, "--format", "csv"]
    earlier = study / "earlier.csv"
    environment = environment_of_release(study / "release")
    earlier.write_bytes(
        subprocess.check_output(command, env=environment, stderr=subprocess.DEVNULL)
    )
    query = """
        select half, count(*), count_if(now.quality = 'sound'), count_if(earlier.quality = 'sound')
        from (from estimates where block is null) as now
        full join read_csv(?) as earlier using (hatchery, source, brood_year, measure)
        join hatcheries using (hatchery)
        group by half order by half desc
    """
    return data.execute(query, [str(earlier)]).fetchall()
