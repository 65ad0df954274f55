"""A stand-in for the RMIS API on the loopback address.

Its fields, types and rules follow the OpenAPI document of format 5.0: a record has only the fields
named here, a filter by any other is refused, and text is compared exactly.
"""

import json
import re
import threading
import time
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

KEY = "made-up-key-1234"


_SHARED = "record_code format_version submission_date reporting_agency"
_MARKS = [f"{prefix}cwt_{order}_mark" for prefix in ("", "non_") for order in ("1st", "2nd")]
_PARTS = ("year", "month", "day")
FIELDS = {
    "/release": f"""{_SHARED} release_agency tag_code_or_release_id tag_type first_sequential_number
        last_sequential_number related_group_type related_group_id species run brood_year release_location_code
        hatchery_location_code stock_location_code release_stage rearing_type study_type release_strategy
        avg_weight avg_length study_integrity counting_method tag_loss_rate tag_loss_days tag_loss_sample_size
        tag_reused comments""".split()
    + [mark + suffix for mark in _MARKS for suffix in ("", "_count")]
    + [f"{end}_release_date_{part}" for end in ("first", "last") for part in _PARTS],
    "/recovery": f"""{_SHARED} sampling_agency recovery_id species run_year recovery_date_type period_type period
        fishery gear adclip_selective_fishery estimation_level recovery_location_code sampling_site recorded_mark
        sex weight weight_code weight_type length length_code length_type detection_method tag_status
        unresolved_reason tag_code tag_type catch_sample_id sample_type number_cwt_estimated""".split()
    + [f"recovery_date_{part}" for part in _PARTS],
    "/location": f"""{_SHARED} location_code location_type name latitude longitude psc_basin psc_region
        epa_reach description""".split(),
}
_NUMBERS = ("_year", "_month", "_day", "_count", "_estimated", "length")
_RULES = {
    "species": lambda value: re.fullmatch("[1-9]", value),
    "run": lambda value: re.fullmatch("[1-9]", value),
    "location_type": lambda value: re.fullmatch("[1-5]", value),
    "rearing_type": lambda value: value in ("H", "W", "M", "U"),
    "release_agency": str.isupper,
    "reporting_agency": str.isupper,
    "brood_year": lambda value: 1850 <= int(value) <= datetime.now(UTC).year,
    "tag_code_or_release_id": lambda value: 3 <= len(value) <= 12,
}


def as_api_record(endpoint, number, row):
    row = {"number_cwt_estimated": row.get("estimated_number"), **row}
    for name in [name for name in row if name.endswith("_date") and name != "submission_date"]:
        digits = (row[name][:4], row[name][4:6], row[name][6:])
        row |= {f"{name}_{part}": int(one) for part, one in zip(_PARTS, digits, strict=True) if one}
    record = {"id": f"uuid-{number}"}
    for name in FIELDS[endpoint]:
        value = row.get(name)
        record[name] = (
            None if value in ("", None) else value if name.endswith(_NUMBERS) else str(value)
        )
    return record


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        filters = dict(parse_qsl(address.query))
        page, size = (
            int(filters.pop("page")),
            min(int(filters.pop("perpage")), self.server.page_size),
        )
        faults = self.server.faults.get((address.path, page), [])
        fault = faults.pop(0) if faults else None
        self.server.requests.append(self.path)
        if self.headers["xapikey"] != KEY:
            return self.answer(401, {"message": f"bad key {self.headers['xapikey']}"})
        if isinstance(fault, int):
            return self.answer(fault, {"message": "not now"})
        if fault == "slow":
            return time.sleep(1)
        for name, value in filters.items():
            if name not in FIELDS[address.path] or not _RULES.get(name, bool)(value):
                return self.answer(400, {"message": f"querystring/{name} is not valid"})
        records = [
            record
            for number, row in enumerate(self.server.tables[address.path])
            if (record := as_api_record(address.path, number, row))
            and (
                fault == "unfiltered"
                or all(str(record[name]) == value for name, value in filters.items())
            )
        ]
        first = 0 if fault == "repeat" else (page - 1) * size
        body = {
            "totalCount": len(records) + (fault == "grown"),
            "records": records[first : first + size],
        }
        return self.answer(200, body, cut=fault == "cut")

    def answer(self, status, body, cut=False):
        content = json.dumps(body).encode()
        self.send_response(status)
        self.send_header("content-length", str(len(content)))
        self.end_headers()
        self.wfile.write(content[:10] if cut else content)

    def log_message(self, *arguments):
        pass


def serve(releases, recoveries, locations=(), tls=None):
    """`faults` maps an endpoint and page to what goes wrong on its next requests."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    if tls:
        server.socket = tls.wrap_socket(server.socket, server_side=True)
    server.tables = {"/release": releases, "/recovery": recoveries, "/location": locations}
    server.page_size, server.faults, server.requests = 10, {}, []
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    return server
