"""The facts of a refresh that its summary gives."""

from dataclasses import asdict
from typing import Any

from salmon_warehouse.common.database import Connection, records
from salmon_warehouse.common.gaps import program_gaps

_MOST_PROGRAM_GAPS = 20
_LATEST = """
    select refresh_id, (select count(*) from revisions where refresh_id = runs.refresh_id) as revisions
    from refresh_runs as runs order by refresh_id desc limit 1
"""
_STOCKS = """
    with catch as (
        select stock, brood_year,
            coalesce(sum(share) filter (where item = 'in_excluded_fisheries'), 0) as excluded,
            coalesce(sum(share) filter (where item = 'used_with_assumption'), 0) as assumed
        from data_quality where topic = 'catch' group by all
    ),
    left_out as (
        select stock,
            sum(tags) filter (where side = 'ocean' and disposition != 'used')
                / sum(tags) filter (where side = 'ocean') as ocean,
            sum(tags) filter (where side = 'river' and disposition != 'used')
                / sum(tags) filter (where side = 'river') as river
        from int_quality__recoveries join int_cohorts__broods using (cohort_id)
        where scenario = 'baseline' group by all
    )
    select stock, is_simulated,
        count(*) filter (where quality = 'sound') as sound,
        count(*) filter (where quality = 'doubtful') as doubtful,
        count(*) filter (where quality = 'unusable') as unusable,
        count(*) filter (where status = 'complete') as complete,
        count(*) filter (where status = 'projected') as projected,
        count(*) filter (where status = 'too_recent') as too_recent,
        sum(tags)::bigint as tags,
        coalesce(max(excluded), 0) as most_catch_excluded,
        coalesce(max(assumed), 0) as most_catch_assumed,
        coalesce(max(ocean), 0) as ocean_tags_left_out,
        coalesce(max(river), 0) as river_tags_left_out
    from brood_summary left join catch using (stock, brood_year) left join left_out using (stock)
    where scenario = 'baseline' group by all order by stock
"""
_PROGRAMS = """
    select count(distinct program) as programs, count(*) filter (where quality = 'sound') as sound,
        count(*) filter (where quality = 'doubtful') as doubtful,
        count(*) filter (where quality = 'unusable') as unusable, coalesce(sum(tags), 0)::bigint as tags
    from program_broods
"""
_RECOVERIES = """
    select topic, item, sum(recoveries)::bigint as recoveries, round(sum(expanded_fish)) as fish
    from data_quality
    where topic in ('disposition', 'repair', 'assumption') or (topic = 'area' and item = 'unknown')
    group by topic, item order by topic != 'disposition', topic desc, recoveries desc, item
"""


def summarize(connection: Connection, *, has_stocks: bool) -> dict[str, Any]:
    (latest,) = records(connection, _LATEST)
    gaps = program_gaps(connection)
    return {
        **latest,
        "stocks": records(connection, _STOCKS) if has_stocks else [],
        "programs": records(connection, _PROGRAMS)[0] | {"gaps": len(gaps)},
        "program_gaps": [asdict(gap) for gap in gaps[:_MOST_PROGRAM_GAPS]],
        "cautions": records(connection, "from cautions"),
        "recoveries": records(connection, _RECOVERIES),
        "warnings": records(connection, "from warnings order by all"),
    }
