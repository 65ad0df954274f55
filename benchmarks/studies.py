"""The studies that are measured, made from the agency data in ../shared."""

import csv
import gzip
from pathlib import Path
from typing import Any

import duckdb
import yaml

from salmon_warehouse.study import yaml_text

SHARED = Path(__file__).resolve().parents[2] / "shared"
CENTRAL_VALLEY = SHARED / "central-valley"
INDICATORS = SHARED / "indicator-stocks"
_COAST = {
    name: str(SHARED / "coastwide" / f"{name}_*.parquet") for name in ("releases", "recoveries")
}
_REGULATIONS = {
    name: str(CENTRAL_VALLEY / "regulations" / f"{name}.csv")
    for name in ("site_areas", "size_limits", "release_mortality")
}


def _feather() -> dict[str, Any]:
    stock = yaml_text.parse((CENTRAL_VALLEY / "study.yml").read_text())["stocks"]["feather_spring"]
    return {**stock, "size_at_age": str(CENTRAL_VALLEY / stock["size_at_age"]), "scenarios": {}}


def _write(
    path: Path, inputs: dict[str, str], stocks: dict[str, Any], replicates: int = 1000
) -> Path:
    inputs = {**inputs, **_REGULATIONS}
    study = {"format": 2, "replicates": replicates, "inputs": inputs, "stocks": stocks}
    path.write_text(yaml.safe_dump(study))
    return path


def winter_run(folder: Path) -> Path:
    """The Central Valley study's winter run alone, with no scenario."""
    stock = yaml_text.parse((CENTRAL_VALLEY / "study.yml").read_text())["stocks"][
        "sacramento_winter"
    ]
    stock |= {"size_at_age": str(CENTRAL_VALLEY / stock["size_at_age"]), "scenarios": {}}
    replaced = stock["replace_recoveries"]
    replaced["path"] = str(CENTRAL_VALLEY / replaced["path"])
    inputs = {
        name: str(CENTRAL_VALLEY / "rmis" / f"winter_{name}.csv")
        for name in ("releases", "recoveries")
    }
    (folder / "winter").mkdir(exist_ok=True)
    return _write(folder / "winter" / "study.yml", inputs, {"winter": stock})


def feather_river(folder: Path, recoveries: int = 1, replicates: int = 1, stocks: int = 1) -> Path:
    """Feather River spring Chinook, with its recoveries, replicates or itself multiplied."""
    folder = folder / f"feather-{recoveries}-{replicates}-{stocks}"
    folder.mkdir(exist_ok=True)
    for name, code in (("releases", "tag_code_or_release_id"), ("recoveries", "tag_code")):
        (path,) = (CENTRAL_VALLEY / "rmis").glob(f"feather_{name}.*")
        with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as file:
            rows = list(csv.DictReader(file))
        with (folder / f"{name}.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, [*rows[0], "copy"])
            writer.writeheader()
            for copy in range(stocks * (recoveries if name == "recoveries" else 1)):
                for row in rows:
                    changes = {code: f"{row[code].zfill(6)}*{copy % stocks}", "copy": copy % stocks}
                    if name == "recoveries":
                        changes["recovery_id"] = f"{row['recovery_id']}N{copy}"
                    writer.writerow({**row, **changes})
    copies = {
        f"feather {copy}": {**_feather(), "releases": {"copy": copy}} for copy in range(stocks)
    }
    inputs = {"releases": "releases.csv", "recoveries": "recoveries.csv"}
    return _write(folder / "study.yml", inputs, copies, 1000 * replicates)


def coast_as_csv(folder: Path) -> None:
    for path in (SHARED / "coastwide").glob("*.parquet"):
        if not (folder / f"{path.stem}.csv").exists():
            duckdb.read_parquet(str(path)).to_csv(str(folder / f"{path.stem}.csv"))


def revise(path: Path) -> None:
    """Remove a file's last row, as a new download might."""
    content = path.read_bytes()
    path.write_bytes(content[: content.rindex(b"\n", 0, -1) + 1])


def all_programs(folder: Path, data: dict[str, str]) -> Path:
    folder.mkdir()
    inputs = {**data, "locations": str(INDICATORS / "data" / "locations_*.parquet")}
    (folder / "study.yml").write_text(
        yaml.safe_dump({"format": 2, "inputs": inputs, "programs": {}})
    )
    return folder


def coast(folder: Path, stocks: int) -> Path:
    """The whole coast with its most recovered hatchery stocks.

    Those all get one birthday and size table, so their rates are for timing only.
    """
    coast_as_csv(folder)
    inputs = {"releases": "releases_*.csv", "recoveries": "recoveries_*.csv"}
    largest = duckdb.execute(
        """
        select hatchery_location_code, run, min(brood_year)::integer, max(brood_year)::integer
        from read_parquet(?) as releases join read_parquet(?, union_by_name = true) as recoveries
            on releases.tag_code_or_release_id = recoveries.tag_code
        where hatchery_location_code is not null and run is not null
        group by all order by count(*) desc limit ?
        """,
        [*_COAST.values(), stocks],
    ).fetchall()
    described = {
        f"{hatchery} run {run}": {
            "releases": {"hatchery_location_code": hatchery, "run": run},
            "brood_years": [first, last],
            "birth_month": 9,
            "size_at_age": _feather()["size_at_age"],
            "min_proportion_legal": 0.035,
        }
        for hatchery, run, first, last in largest
    }
    return _write(folder / f"coast-{stocks}.yml", inputs, described)


def indicator_stocks(folder: Path, replicates: int = 0) -> Path:
    """The Pacific Salmon Commission's stocks that have published rates, from landed fish alone.

    The tag list of 2019 takes the place of the older one for the broods that it has.
    """
    listed = duckdb.execute(
        """
        with codes as (from read_csv(?, all_varchar = true, filename = true))
        select stock, list(tagcode order by tagcode), min(broodyear)::integer, max(broodyear)::integer
        from (from codes qualify filename = min(filename) over (partition by stock, broodyear))
        where stock in (select stock from read_csv(?)) group by all order by all
        """,
        [
            str(INDICATORS / "data" / "ctc_tag_codes_*.csv"),
            str(INDICATORS / "expected" / "reference" / "agreement.csv"),
        ],
    ).fetchall()
    stocks = {
        stock: {
            "releases": {"tag_code": codes},
            "brood_years": [first, last],
            "birth_month": 9,
            "nonlanded_mortality": False,
        }
        for stock, codes, first, last in listed
    }
    return _write(folder / "indicators.yml", _COAST, stocks, replicates)


def annual_indicator_stocks(
    folder: Path,
    stocks: str = "*",
    replicates: int = 0,
    data: dict[str, str] = _COAST,
    **inputs: str,
) -> Path:
    """The same stocks by the annual method, from a tag list. `stocks` is names with blanks between, or all."""
    folder.mkdir(parents=True, exist_ok=True)
    duckdb.execute(
        """
        with codes as (from read_csv(?, all_varchar = true, filename = true))
        select stock, broodyear as brood_year, tagcode as tag_code, first_age
        from (from codes qualify filename = min(filename) over (partition by stock, broodyear))
        join (select stock, min(age) as first_age from read_csv(?) group by stock) using (stock)
        where stock in (select stock from read_csv(?)) and (? = '*' or list_contains(?, stock)) order by all
        """,
        [
            str(INDICATORS / "data" / "ctc_tag_codes_*.csv"),
            str(INDICATORS / "expected" / "era2018_cohorts.csv"),
            str(INDICATORS / "expected" / "reference" / "agreement.csv"),
            stocks,
            stocks.split(),
        ],
    ).df().to_csv(folder / "tags.csv", index=False)
    study = {
        "format": 2,
        "replicates": replicates,
        "inputs": {**data, "incidental_rates": "ctc_fitted", **inputs},
        "tag_list": {"path": "tags.csv", "defaults": {"method": "annual"}},
    }
    (folder / "study.yml").write_text(yaml.safe_dump(study))
    return folder
