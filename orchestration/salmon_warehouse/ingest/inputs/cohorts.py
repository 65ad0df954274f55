"""RMIS exports, regulations and sizes: the tables and their columns."""

from dataclasses import replace

from salmon_warehouse.ingest.input_specs import (
    AGE,
    AREA,
    CLIPPED,
    MONTH,
    UNCLIPPED,
    YEAR,
    Kind,
    if_used,
    optional,
    words,
)
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column
from salmon_warehouse.ingest.reading.wide_tables import WideTable, months

_MARK = Column(
    "",
    required=False,
    synonyms=words(
        _5000=CLIPPED,
        _5001="adlv,ad lv,ad-lv,ad+lv",
        _5002="adrv,ad rv,ad-rv,ad+rv",
        _0000=UNCLIPPED,
        _0001="lv",
        _0002="rv",
    ),
)
_COUNTS_BY_CLIP = (
    "tagged_adclipped",
    "tagged_unclipped",
    "untagged_adclipped",
    "untagged_unclipped",
    "untagged_unknown",
)
_MARK_COUNTS = ("cwt_1st_mark", "cwt_2nd_mark", "non_cwt_1st_mark", "non_cwt_2nd_mark")
RELEASES = (
    Column("tag_code", "tag_code", aliases=("tag_code_or_release_id",)),
    Column("brood_year", "year"),
    replace(_MARK, name="cwt_1st_mark"),
    optional("cwt_1st_mark_count", "count"),
    *(replace(_MARK, name=mark) for mark in _MARK_COUNTS[1:]),
    *(optional(f"{mark}_count", "count") for mark in _MARK_COUNTS[1:]),
    optional("submission_date", "date"),
    optional("first_release_date", "date"),
    optional("last_release_date", "date"),
    optional("species"),
    optional("run"),
    optional("hatchery_location_code"),
    optional("hatchery_location_name"),
    optional("stock_location_code"),
    optional("stock_location_name"),
    optional("release_location_code"),
    optional("release_location_name"),
    optional("release_location_rmis_basin", "text", "release_location_psc_basin"),
    optional("release_location_rmis_region", "text", "release_location_psc_region"),
    optional("related_group_type"),
    optional("related_group_id"),
    optional("release_stage"),
    optional("avg_weight", "number"),
    optional("study_integrity"),
    optional("tag_reused"),
    optional("rearing_type"),
    *(optional(name, "count") for name in _COUNTS_BY_CLIP),
)
RECOVERIES = (
    Column("fishery", "integer"),
    Column("tag_code", "tag_code"),
    Column("recovery_date", "date"),
    Column("estimated_number", "number", renamed=("number_cwt_estimated",)),
    optional("run_year", "year"),
    Column("tag_status", "integer", required=False, if_absent="1"),
    optional("sample_type", "integer"),
    optional("submission_date", "date"),
    optional("reporting_agency"),
    optional("recovery_id"),
    optional("sampling_agency"),
    optional("sampling_site"),
    optional("recovery_location_code"),
    optional("recovery_location_name"),
    optional("adclip_selective_fishery"),
    optional("detection_method"),
    optional("catch_sample_id"),
    optional("species"),
    optional("length"),
    optional("length_code"),
    optional("sex"),
    replace(_MARK, name="recorded_mark"),
)
_REPLACEMENTS = (replace(RECOVERIES[0], required=False), *RECOVERIES[1:])

_REGULATED = (YEAR, Column("fishery", aliases=("sector",)), AREA, MONTH)
_REGULATION_KEY = ("year", "fishery", "area", "month")


KINDS = {
    "river_harvest_rates": Kind(
        "river_harvest_rates",
        Layout(
            [
                YEAR,
                AGE,
                Column("rate", "number", aliases=("harvest_rate",), limits=(0, 0.99)),
            ]
        ),
        key=("year", "age"),
    ),
    "releases": Kind(
        "releases",
        Layout(
            RELEASES,
            allows_short_rows=False,
            is_header=lambda header: (
                {"cwt_1st_mark", "cwt_1st_mark_count"} <= header.names
                or "tagged_adclipped" in header.names
            ),
            header_hint="It needs cwt_1st_mark and cwt_1st_mark_count, or tagged_adclipped. If a column "
            "counts the tagged and clipped fish, say so with `columns: {tagged_adclipped: its heading}`.",
        ),
        is_validated_in_dbt=True,
        other_columns="selectors",
    ),
    "recoveries": Kind(
        "recoveries", Layout(RECOVERIES, allows_short_rows=False), is_validated_in_dbt=True
    ),
    "replacement_recoveries": Kind(
        "recoveries", Layout(_REPLACEMENTS, allows_short_rows=False), is_validated_in_dbt=True
    ),
    "locations": Kind(
        "locations",
        Layout(
            [
                Column("location_code"),
                if_used(Column("location_type", "integer")),
                Column("name", may_be_blank=True),
                Column("rmis_region", required=False, renamed=("psc_region",)),
                Column("rmis_basin", required=False, renamed=("psc_basin",)),
                *(
                    if_used(
                        Column(
                            f"rmis_{name}",
                            "number",
                            required=False,
                            renamed=(name,),
                            limits=(-most, most),
                        )
                    )
                    for name, most in (("latitude", 90), ("longitude", 180))
                ),
            ]
        ),
    ),
    "overrides": Kind(
        "overrides",
        Layout(
            [
                optional("reporting_agency"),
                optional("run_year", "year"),
                optional("recovery_id"),
                optional("tag_code", "tag_code"),
                optional("file"),
                optional("row", "integer"),
                Column("action", choices=("include", "exclude")),
                optional("fishery", "integer"),
                Column("estimated_number", "number", required=False, limits=(0.01, 99_999.99)),
                optional("reason"),
            ]
        ),
    ),
    "site_areas": Kind(
        "site_areas",
        Layout(
            [
                Column("sampling_agency", aliases=("agency",)),
                Column("sampling_site", aliases=("sampsite", "site")),
                Column("area", aliases=("area.1",), may_be_blank=True),
            ]
        ),
    ),
    "size_limits": Kind(
        "size_limits",
        Layout(
            [
                *_REGULATED,
                if_used(Column("size_limit", "number", aliases=("limit",), limits=(0, 60))),
            ]
        ),
        key=_REGULATION_KEY,
        second_reader=WideTable(headings=months, key="month", value="size_limit"),
    ),
    "release_mortality": Kind(
        "release_mortality",
        Layout(
            [
                *_REGULATED,
                if_used(
                    Column(
                        "release_mortality",
                        "number",
                        aliases=("release.mort.rate", "rate"),
                        limits=(0, 1),
                    )
                ),
            ]
        ),
        key=_REGULATION_KEY,
    ),
    "size_at_age": Kind(
        "size_at_age",
        Layout(
            [
                Column("age", "integer", limits=(1, 10)),
                MONTH,
                Column("mean", "number", limits=(1, 60)),
                Column("sd", "number", limits=(0.01, 20)),
            ]
        ),
        key=("age", "month"),
    ),
    "outside_series": Kind(
        "outside_series",
        Layout(
            [
                replace(YEAR, aliases=("brood_year", "run_year")),
                if_used(Column("value", "number", aliases=("rate",), limits=(-1e12, 1e12))),
                if_used(Column("denominator", "number", required=False, if_absent="1")),
            ]
        ),
        key=("year",),
    ),
}
KINDS["stock_overrides"] = KINDS["overrides"]
