"""Small made-up studies. No value here is real data."""

import csv

import yaml

AWKWARD = "=1+1 '); drop table x; -- {{ 1 / 0 }} {% if %} \"$a$ <img src=x onerror=\"document.title='run'\"> [b]\\"
"""A name with a formula, SQL, Jinja, TeX and markup in it."""

SIZES = [
    {"age": 2, "month": 6, "mean": 14, "sd": 2},
    {"age": 3, "month": 6, "mean": 24, "sd": 2},
    {"age": 4, "month": 6, "mean": 30, "sd": 2.5},
]


def release(tag_code="060001", brood_year=2000, **changes):
    return {
        "submission_date": "20150620",
        "tag_code_or_release_id": tag_code,
        "species": 1,
        "run": 3,
        "brood_year": brood_year,
        "hatchery_location_code": "6FTEST   HAT",
        "cwt_1st_mark": "5000",
        "cwt_1st_mark_count": 10000,
        "cwt_2nd_mark": "",
        "cwt_2nd_mark_count": "",
        "non_cwt_1st_mark_count": 10000,
        **changes,
    }


def recovery(recovery_id, date="20031015", fishery=50, expansion=1, tag_code="060001", **changes):
    return {
        "submission_date": "20150620",
        "reporting_agency": "TEST",
        "sampling_agency": "TEST",
        "recovery_id": recovery_id,
        "species": 1,
        "run_year": date[:4],
        "recovery_date": date,
        "fishery": fishery,
        "recovery_location_code": "6MO      PRPP",
        "sampling_site": "",
        "length": "",
        "adclip_selective_fishery": "",
        "tag_status": 1,
        "tag_code": tag_code,
        "sample_type": 1,
        "estimated_number": expansion,
        **changes,
    }


def brood(brood_year=2000, tag_code="060001", extra=0):
    """A brood caught at ages 3 and 4 that returns at ages 2, 3 and 4."""
    events = [
        (2, "0920", 40, 3.5),
        (3, "0615", 10, 4.25),
        (3, "0616", 10, 4.25),
        (4, "0714", 10, 2.5),
        *[(2, "1014", 50, 1)] * 2,
        *[(3, "1020", 54, 6.5)] * (12 + extra),
        (3, "1001", 46, 8),
        *[(4, "1025", 54, 5.5)] * 3,
    ]
    return [
        recovery(f"{tag_code}N{number}", f"{brood_year + years}{day}", fishery, expansion, tag_code)
        for number, (years, day, fishery, expansion) in enumerate(events)
    ]


def stock(**changes):
    return {
        "releases": {"run": 3},
        "brood_years": [2000, 2000],
        "birth_month": 9,
        "data_through": 2010,
        "size_at_age": "sizes.csv",
        **changes,
    }


def write_rows(path, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)


def write_yaml(folder, study, **tables):
    """Write a study file, and each table as a CSV file of its name."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        write_rows(folder / f"{name}.csv", rows)
    text = yaml.safe_dump(study, sort_keys=False, allow_unicode=True)
    (folder / "study.yml").write_text(text, encoding="utf-8")
    return folder


def write_study(folder, recoveries=None, releases=None, stocks=None, study=None, **inputs):
    """A study of one stock, `fall`. Further tables become inputs of their names."""
    return write_yaml(
        folder,
        {
            "replicates": 200,
            "inputs": {
                "releases": "releases*",
                "recoveries": "recoveries*",
                **{name: f"{name}.csv" for name in inputs},
            },
            "stocks": {"fall": stock()} if stocks is None else stocks,
            **(study or {}),
        },
        recoveries=recoveries or brood(),
        releases=releases or [release()],
        sizes=SIZES,
        **inputs,
    )


def write_broods(folder, broods=range(2000, 2005), study=None, **stock_changes):
    """A study of one stock with several broods that differ a little."""
    codes = {year: f"06{year}" for year in broods}
    return write_study(
        folder,
        [row for year in broods for row in brood(year, codes[year], extra=year % 7)],
        [release(codes[year], year) for year in broods],
        {"fall": stock(brood_years=[broods[0], broods[-1]], **stock_changes)},
        study,
    )
