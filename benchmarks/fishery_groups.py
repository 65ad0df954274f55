"""The built-in fishery groups on the whole coast's catch, and against the Chinook Technical Committee's."""

from pathlib import Path

import duckdb

from benchmarks.studies import INDICATORS, SHARED
from salmon_warehouse.common.paths import SEEDS

CHINOOK = SHARED / "coastwide" / "recoveries_*.parquet"
COHO = SHARED / "coho-steelhead" / "coho_recoveries.parquet"
LARGE_FISH = 1000
JUMP_FACTOR = 5

_CATCH = """
    create table catch as
    with recoveries as (
        select run_year::integer as year, fishery::integer as fishery, tag_code,
            replace(recovery_location_code, '^', ' ') as location_code,
            sum(coalesce(*columns('^(estimated_number|number_cwt_estimated)$'))::double) as fish
        from read_parquet($recoveries, union_by_name = true)
        where tag_status = '1' and sample_type is distinct from '5' group by all
    ),
    places as (
        select fishery, location_code, arg_min(fishery_group, priority) as fishery_group
        from (select distinct fishery, location_code from recoveries)
        join read_csv($codes) as codes using (fishery)
        left join read_csv($groups) as rules
            on codes.group_gear = rules.gear and regexp_matches(location_code, '^(?:' || location_pattern || ')')
        where codes.group_gear in ('troll', 'net', 'sport') group by all
    )
    select year, tag_code, coalesce(fishery_group, 'none') as fishery_group, fish
    from recoveries join places using (fishery, location_code) where fish is not null
"""
# A group's share of the year's catch is compared, since the number of tagged fish changes too.
_JUMPS = """
    with totals as (
        select fishery_group, year, coalesce(sum(fish), 0) as fish
        from (select distinct fishery_group from catch) cross join (select distinct year from catch)
        left join catch using (fishery_group, year) group by all
    ),
    shares as (select *, fish / sum(fish) over (partition by year) as share from totals)
    select fishery_group, year from shares
    window years as (partition by fishery_group order by year)
    qualify lag(fish) over years is not null and greatest(fish, lag(fish) over years) >= $large
        and greatest(share, lag(share) over years) > $factor * least(share, lag(share) over years)
    order by all
"""
# The CTC's tag lists end before 2022, so a stock is taken to be the clipped fish of its usual hatchery and run.
_RECENT_SHARES = """
    with releases as (select *, tag_code_or_release_id as tag_code from read_parquet($releases)),
    sources as (
        select stock, mode(hatchery_location_code) as hatchery_location_code, mode(run) as run
        from read_csv($tags, all_varchar = true) join releases on tagcode = tag_code
        where broodyear >= '2005' and list_contains($stocks, stock) group by stock
    ),
    ours as (
        select stock, year, fishery_group, sum(fish) as fish
        from catch join releases using (tag_code) join sources using (hatchery_location_code, run)
        where cwt_1st_mark like '5%' and year >= 2020 group by all
    ),
    theirs as (
        unpivot (
            select stock, year, seak_troll, nbc_aabm_troll as north_bc_troll, nbc_cbc_net as north_bc_net,
                nbc_aabm_sport + nbc_cbc_sport as north_bc_sport, wcvi_aabm_troll as wcvi_troll,
                wcvi_aabm_sport as wcvi_sport, n_falcon_troll, n_falcon_sport,
                s_falcon_troll + terminal_us_troll as s_falcon_troll
            from read_csv($published) where mark = 'marked' and mortality = 'landed' and year >= 2020
        ) on columns(* exclude (stock, year)) into name fishery_group value percent
    ),
    paired as (
        select stock, year, fishery_group, percent, coalesce(fish, 0) as fish
        from theirs semi join sources using (stock) left join ours using (stock, year, fishery_group)
    )
    select fishery_group, avg(our_share), avg(their_share) from (
        select fishery_group, fish / sum(fish) over years as our_share, percent / sum(percent) over years as their_share
        from paired window years as (partition by stock, year)
    ) where isfinite(our_share + their_share) group by all order by all
"""
_SOUTHERN_STOCKS = ["CHI", "ELK", "GAD", "NIS", "SAM", "SPR", "SUM"]
"""They do not return to the west coast of Vancouver Island, whose inlets the CTC counts apart."""


def grouped_catch(
    recoveries: Path, groups: Path = SEEDS / "fishery_groups.csv"
) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect()
    paths = {"recoveries": recoveries, "codes": SEEDS / "fishery_codes.csv", "groups": groups}
    connection.execute(_CATCH, {name: str(path) for name, path in paths.items()})
    return connection


def jumps(catch: duckdb.DuckDBPyConnection) -> list[tuple[str, int]]:
    """Each large group and year in which its share rose or fell several times over."""
    return catch.execute(_JUMPS, {"large": LARGE_FISH, "factor": JUMP_FACTOR}).fetchall()


def recent_shares(catch: duckdb.DuckDBPyConnection) -> list[tuple[str, float, float]]:
    """Each ocean group, with our and the CTC's mean share of those groups' landed catch in 2020-23."""
    return catch.execute(
        _RECENT_SHARES,
        {
            "releases": str(SHARED / "coastwide" / "releases_v50.parquet"),
            "tags": str(INDICATORS / "data" / "ctc_tag_codes_all_stocks.csv"),
            "published": str(INDICATORS / "expected" / "era2025_distribution.csv"),
            "stocks": _SOUTHERN_STOCKS,
        },
    ).fetchall()
