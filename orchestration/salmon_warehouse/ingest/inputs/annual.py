"""Tag lists, fishery groups, incidental rates, outside escapement and catch samples: their columns."""

from dataclasses import replace
from pathlib import Path

from salmon_warehouse.ingest.input_specs import Kind, if_used, optional, words
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column

_STOCK = Column("stock")
_BROOD = Column("brood_year", "year", aliases=("brood",))
_SAMPLE_COUNTS = ("number_caught", "number_sampled")

KINDS = {
    "tag_list": Kind(
        "tag_list",
        Layout(
            [
                _STOCK,
                _BROOD,
                Column("tag_code", "tag_code", aliases=("code",)),
                Column("first_age", "integer", required=False, limits=(2, 3)),
            ]
        ),
    ),
    "fishery_groups": Kind(
        "fishery_groups",
        Layout(
            [
                Column("location_pattern"),
                Column("gear", choices=("troll", "net", "sport", "other")),
                Column("fishery_group"),
                Column("region"),
                Column(
                    "timing",
                    choices=("preterminal", "terminal", "terminal_from_age_4"),
                    synonyms={**words(preterminal="ocean"), "ocean_net": "terminal_from_age_4"},
                ),
                optional("group_name"),
            ]
        ),
    ),
    "incidental_rates": Kind(
        "incidental_rates",
        Layout(
            [
                Column("fishery_group"),
                Column("from_year", "year"),
                *(
                    Column(name, "number", limits=(0, 1))
                    for name in (
                        "sublegal_mortality",
                        "dropoff",
                        "pnv_2",
                        "pnv_3",
                        "pnv_4",
                        "pnv_5",
                    )
                ),
            ]
        ),
        key=("fishery_group", "from_year"),
        built_in={"ctc_fitted": Path(__file__).with_name("ctc_fitted.csv")},
    ),
    "outside_escapement": Kind(
        "outside_escapement",
        Layout(
            [
                replace(_STOCK, required=False, is_never_blank=True),
                replace(_BROOD, required=False, is_never_blank=True),
                optional("tag_code", "tag_code", "cwt code"),
                Column("age", "integer", limits=(1, 9), is_age=True),
                Column("spawners", "count", aliases=("escapement", "fish"), may_be_blank=True),
            ],
            is_header=lambda header: (
                "tag_code" in header.names or {"stock", "brood_year"} <= header.names
            ),
            header_hint="It needs the columns stock and brood_year, or tag_code.",
        ),
        key=("stock", "brood_year", "tag_code", "age"),
    ),
    "dam_survival": Kind(
        "dam_survival",
        Layout(
            [
                _STOCK,
                optional("year", "year", "run_year"),
                Column("survival", "number", limits=(0.01, 1)),
            ]
        ),
        key=("stock", "year"),
    ),
    "catch_samples": Kind(
        "catch_samples",
        Layout(
            [
                Column("reporting_agency"),
                Column("catch_year", "year"),
                Column("catch_sample_id"),
                Column("fishery", "integer"),
                Column("catch_location_code", may_be_blank=True),
                optional("catch_location_name"),
                *(if_used(Column(name, "count")) for name in _SAMPLE_COUNTS),
                if_used(
                    Column(
                        "number_estimated",
                        "number",
                        required=False,
                        renamed=("number_cwt_estimated",),
                    )
                ),
                if_used(optional("number_recovered_decoded", "count")),
                if_used(optional("mark_rate", "number")),
                *(
                    if_used(optional(f"mr_{partition}_{name}", "number"))
                    for partition in ("1st", "2nd")
                    for name in ("partition_size", "sample_known_ad_status", "sample_obs_adclips")
                ),
                *(
                    if_used(optional(name, "integer"))
                    for name in ("species", "period_type", "period", "first_period")
                ),
                if_used(optional("submission_date", "date")),
            ],
            allows_short_rows=False,
        ),
    ),
}
