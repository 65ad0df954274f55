"""The manual's example of `extensions`, with a seed, a macro and a Python model besides."""

import json

FILES = {
    "models/age_3_rates.sql": """
        select stock, brood_year, {{ custom.per_mille('impact_rate') }} as per_mille, quality, '=1+1' as "a ""b\"\""
        from {{ ref('cohort_rates') }} where age = 3 and scenario = 'baseline'
    """,
    "models/doubled.py": """
def model(dbt, session):
    return dbt.ref("age_3_rates").select("2 * per_mille as twice")
""",
    "models/seasons.sql": "{{ config(materialized='view') }} from {{ ref('season_forecasts') }}",
    "models/_models.yml": """
models:
  - name: age_3_rates
    description: Age-3 impact rates.
    columns:
      - {name: brood_year, description: The brood., data_tests: [unique, not_null]}
""",
    "macros/per_mille.sql": "{% macro per_mille(rate) %}1000 * {{ rate }}{% endmacro %}",
    "seeds/limits.csv": "highest\n1000\n",
    "tests/under_the_limit.sql": "from {{ ref('age_3_rates') }}, {{ ref('limits') }} where per_mille > highest",
    "tests/only_a_warning.sql": "{{ config(severity='warn') }} from {{ ref('limits') }}",
}


def suite(highest):
    arguments = {"column": "per_mille", "min_value": 0, "max_value": highest}
    expectation = {"type": "expect_column_values_to_be_between", "kwargs": arguments}
    return json.dumps({"name": "age_3_rates", "expectations": [expectation]})


def write_extensions(folder):
    for name, text in (FILES | {"expectations/age_3_rates.json": suite(1000)}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
