"""The deletion test of `deletions.py`, for the estimates of a hatchery evaluation.

The hatcheries are drawn among those with double-index pairs. No threshold was chosen with them in view.
"""

import sys
import tempfile
from pathlib import Path

import duckdb
import yaml

from benchmarks import studies
from benchmarks.accuracy.deletions import BLOCKS, draw_hatcheries, print_errors, record, write_study
from benchmarks.work import models_of

_TABLES = ("double_index_broods", "hatchery_contributions", "hatchery_shares")
# The count is not deleted, so any figure serves. This one is more than any hatchery's return.
_TOTALS = """
    select hatchery as site, kind as species, recovery_location_code as location_code, years.year, 50 as fishery,
        1000000 as fish, 2 as first_age
    from (
        select hatchery, kind, recovery_location_code from recoveries where fishery = '50'
        group by hatchery, kind, recovery_location_code
        qualify row_number() over (partition by hatchery order by count(*) desc, recovery_location_code) = 1
    ) cross join range(1999, 2017) as years (year)
    qualify row_number() over (partition by location_code, species, years.year order by hatchery) = 1
"""
_ESTIMATES = """
    select hatchery_location_code as hatchery, series as source, coalesce(brood_year, 0) as brood_year,
        unnest(['relative return', 'unclipped rate']) as measure, unnest([return_quality, ours.quality]) as quality,
        unnest([relative_return, flag_rate]) as value, null::double as plain_value
    from double_index_broods as ours
    union all
    select hatchery_location_code, hatchery_location_code, run_year, 'contribution', min(year_quality),
        sum(fish_with_untagged), null
    from hatchery_contributions group by hatchery_location_code, run_year
    union all
    select site, site, run_year, 'hatchery share', quality_with_untagged, hatchery_share_with_untagged, null
    from hatchery_shares
"""


def main() -> None:
    if not studies.SHARED.is_dir():
        print("Without the agency data in ../shared, no deletion test.", file=sys.stderr)
        return
    with tempfile.TemporaryDirectory() as name, duckdb.connect() as data:
        delete_blocks(data, Path(name))
        print_errors(data)


def delete_blocks(data: duckdb.DuckDBPyConnection, folder: Path) -> None:
    hatcheries = draw_hatcheries(
        data,
        halves=["with pairs"],
        releases="related_group_type = 'D'",
        more_columns="adclip_selective_fishery, detection_method",
    )
    print(f"{len(hatcheries)} hatcheries")
    data.sql(_TOTALS).to_csv(str(folder / "totals.csv"))
    for block in (None, *BLOCKS):
        path = write_study(data, folder, hatcheries, block) / "study.yml"
        study = yaml.safe_load(path.read_text())
        del study["stocks"]
        path.write_text(yaml.safe_dump(study | {"programs": {"site_totals": "totals.csv"}}))
        with models_of(folder, *_TABLES) as built:
            record(data, built.connection.sql(_ESTIMATES), block)
