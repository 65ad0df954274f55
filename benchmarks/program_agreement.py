"""The tables of programs beside the published figures in ../shared/programs. Run it to print the agreement."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import yaml

from benchmarks.studies import INDICATORS, SHARED
from benchmarks.work import models_of
from salmon_warehouse.common.database import Connection, literal, records

PUBLISHED = SHARED / "programs" / "published"
RELEASES = SHARED / "coastwide" / "releases_v50.parquet"
_TABLES = (
    "program_broods",
    "tag_survival",
    "stray_flows",
    "site_composition",
    "program_distribution",
)


def _csv(path: Path) -> str:
    return f"read_csv({literal(path)}, all_varchar = true)"


@contextmanager
def coast(codes: str | None, *tables: str, **section: Any) -> Iterator[Connection]:
    """The programs of the coast, or of the tag codes that a query gives."""
    with tempfile.TemporaryDirectory() as name:
        folder, recoveries = Path(name), SHARED / "coastwide" / "recoveries_*.parquet"
        if codes:
            rows = f"from read_parquet({literal(recoveries)}, union_by_name = true)"
            recoveries = folder / "recoveries.parquet"
            chosen = f"{rows} where ltrim(tag_code, '0') in ({codes})"
            duckdb.execute(f"copy ({chosen}) to {literal(recoveries)}")
        locations = INDICATORS / "data" / "locations_*.parquet"
        inputs = {
            "releases": str(RELEASES),
            "recoveries": str(recoveries),
            "locations": str(locations),
        }
        (folder / "study.yml").write_text(
            yaml.safe_dump({"format": 2, "inputs": inputs, "programs": section})
        )
        with models_of(folder, *_TABLES, *tables) as build:
            yield build.connection


_SERIES = f"""
    with ours as (
        select series, kind, published.brood_year, sum(fish) / sum(tagged) / (sar_percent::double / 100) as ratio
        from {_csv(PUBLISHED / "hatchery_survival.csv")} as published
        join {literal(RELEASES)} as released
            on published.brood_year = released.brood_year and rearing_type = 'H'
            and coalesce(hatchery_code = replace(hatchery_location_code, '^', ' '), release_location_state != 'CA')
            and list_contains(string_split(runs, ' '), run)
            and list_contains(string_split(release_ages, ' '),
                (last_release_date[:4]::integer - released.brood_year::integer)::varchar)
            and release_location_name like release_site_like
        join tag_survival on tag_code = read_tag_code(tag_code_or_release_id)
        where sar_percent::double > 0 group by series, kind, published.brood_year, sar_percent
    )
"""
_LISTED = f"""
    with listed as (
        select stock, read_tag_code(tagcode) as tag_code
        from {_csv(INDICATORS / "data" / "ctc_tag_codes_all_stocks.csv")}
    )
"""
_INDICATORS = f"""
    {_LISTED},
    main as (
        select stock, program, sum(tagged) as size from listed join tag_survival using (tag_code)
        group by stock, program qualify row_number() over (partition by stock order by size desc) = 1
    ),
    pairs as (
        select stock, survival, survival_percent::double / 100 as published, quality
        from {_csv(PUBLISHED / "indicator_survival.csv")} as given
        join main using (stock) join program_broods as ours
            on main.program = ours.program and given.brood_year::integer = ours.brood_year
        where survival > 0 and published > 0
    )
"""
_COHORTS, _DEATHS = (
    literal(INDICATORS / "expected" / f"era2018_{name}.csv") for name in ("cohorts", "mortalities")
)
OF_THE_COAST = {
    "federal hatcheries' broods within 10%": f"""
        {_SERIES} select count(*), avg((abs(ratio - 1) <= 0.1)::integer) from ours where kind = 'agrees'
    """,
    "indicator stocks' sound broods, median ratio": f"""
        {_INDICATORS} select count(*), median(survival / published) from pairs where quality = 'sound'
    """,
    "indicator stocks' sound broods, median correlation": f"""
        {_INDICATORS} select count(*), median(r) from (
            select corr(ln(survival), ln(published)) as r from pairs where quality = 'sound'
            group by stock having count(*) >= 5
        )
    """,
    "indicator stocks' other broods, median ratio": f"""
        {_INDICATORS} select count(*), median(survival / published) from pairs where quality != 'sound'
    """,
    "mean ages within 0.25": f"""
        {_LISTED},
        ours as (
            select stock, brood_year, weighted_avg(mean_age, escapement_survival * tagged) as mean_age
            from listed join tag_survival using (tag_code) group by all having sum(escapement_tags) >= 30
        ),
        theirs as (
            select stock, brood_year, weighted_avg(age, escapement) as mean_age from {_COHORTS}
            group by all having bool_and(complete) and sum(escapement) > 0
        )
        select count(*), avg((abs(ours.mean_age - theirs.mean_age) <= 0.25)::integer)
        from ours join theirs using (stock, brood_year)
    """,
    "marine catch shares within 0.05": f"""
        {_LISTED},
        theirs as (
            select stock, brood_year, landed, case region when 'alaska' then 'AK' when 'us_marine' then 'US'
                else 'BC' end as country
            from {_DEATHS} join (select distinct fishery_group, region from fishery_groups) using (fishery_group)
            where region != 'terminal'
        ),
        ours as (
            select stock, fish as landed, case location_code[1] when '1' then 'AK' when '2' then 'BC'
                else 'US' end as country
            from listed join int_programs__adult_recoveries using (tag_code) semi join theirs using (stock, brood_year)
            where fate = 'marine_catch' and location_code[1] != '7'
        ),
        signed as (
            select stock, country, sum(landed) / sum(sum(landed)) over (partition by stock) as share
            from ours group by stock, country
            union all
            select stock, country, -sum(landed) / sum(sum(landed)) over (partition by stock)
            from theirs where stock in (select stock from ours) group by stock, country
        )
        select count(*), avg((abs(gap) <= 0.05)::integer)
        from (select sum(share) as gap from signed group by stock, country)
    """,
    "hatchery shares within 0.05": f"""
        select count(*), avg((abs(ours.hatchery_share - given.hatchery_share::double) <= 0.05)::integer)
        from hatchery_shares as ours join {_csv(PUBLISHED / "central_valley_hatchery_share.csv")} as given
            on ours.site = given.site and ours.run_year = given.run_year::integer
    """,
    "those shares, the most that untagged releases add": """
        select count(hatchery_share_with_untagged), max(hatchery_share_with_untagged - hatchery_share)
        from hatchery_shares
    """,
}
_RETURNS, _BY_TAG, _BY_TYPE = (
    _csv(PUBLISHED / f"{name}.csv")
    for name in (
        "lower_columbia_returns_by_tag",
        "central_valley_strays_by_tag",
        "central_valley_strays_by_release_type",
    )
)
_TYPES = f"select *, unnest(string_split(tag_codes, ' ')) as tag_code from {_BY_TYPE}"
_STRAYS = "sum(if(is_home, 0, flows.fish)) / sum(flows.fish)"
OF_SINGLE_CODES: dict[str, tuple[str, dict[str, Any], str]] = {
    "lower Columbia returns within 10%": (
        _RETURNS,
        {},
        f"""
        select count(*), avg((abs(ours / theirs - 1) <= 0.1)::integer) from (
            select sum(tagged_fish) as ours, any_value(given.fish::double) as theirs
            from {_RETURNS} as given join site_composition on program = given.tag_code
            where fate not like '%catch' or fishery = 21 or (fishery = 45 and location_code like '5F332%')
            group by program
        )
        """,
    ),
    "strays by code and year within 0.05": (
        _BY_TAG,
        {
            "home": "stream",
            "stream_characters": 8,
            "other_streams": ["6FCSAFEA YUBA", "6FCSJMOK COSU"],
        },
        f"""
        select count(*), avg((abs(gap) <= 0.05)::integer) from (
            select {_STRAYS} - any_value(stray_share::double) as gap
            from {_BY_TAG} as given join stray_flows as flows
                on program = given.tag_code and flows.run_year = given.run_year::integer
            where flows.run_year <= 2014 group by program, flows.run_year
        )
        """,
    ),
    "strays by release type within 0.05": (
        f"({_TYPES})",
        {"home": "hatchery_basin"},
        f"""
        select count(*), avg((abs(gap) <= 0.05)::integer) from (
            select {_STRAYS} - any_value(stray_share::double) as gap
            from ({_TYPES}) as given join stray_flows as flows
                on program = given.tag_code and flows.run_year = given.run_year::integer
            where is_home is not null group by release_type, given.brood_year
        )
        """,
    ),
}


def agreement() -> tuple[dict[str, tuple[int, float]], list[dict[str, Any]]]:
    """The cases and the figure of each comparison, and the median ratio of each hatchery series."""
    totals = {
        "path": str(PUBLISHED / "central_valley_hatchery_share.csv"),
        "columns": {"runs": "run"},
        "values": {"runs": {"Fall": "3 5", "Fall/Spr": "1 3 5"}},
    }
    with coast(None, "hatchery_shares", site_totals=totals) as connection:
        found = {name: connection.sql(query).fetchall()[0] for name, query in OF_THE_COAST.items()}
        series = records(
            connection,
            f"{_SERIES} select series, kind, count(*) as broods, median(ratio) as ratio "
            "from ours group by all order by 2, 1",
        )
    for name, (table, section, query) in OF_SINGLE_CODES.items():
        with coast(
            f"select ltrim(tag_code, '0') from {table}", group_by="tag_code", **section
        ) as connection:
            found[name] = connection.sql(query).fetchall()[0]
    return found, series


if __name__ == "__main__":
    figures, every_series = agreement()
    for label, (cases, figure) in figures.items():
        print(f"| {label} | {cases:,} | {figure:.2f} |")
    for row in every_series:
        print("| {series} | {kind} | {broods} | {ratio:.2f} |".format_map(row))
