"""Coverage-guided fuzzing of the table reader, the value parsers and the study file. CI does not run it.

    pip install atheris; python tests/fuzz.py table|values|study -max_total_time=300

Every input must end in a table, or in a message of the product's own.
"""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["salmon_warehouse", "yaml"]):
    from salmon_warehouse.common.database import connect, create_sql_functions
    from salmon_warehouse.common.errors import InputError
    from salmon_warehouse.common.paths import PACKAGE
    from salmon_warehouse.ingest import loader, notations
    from salmon_warehouse.ingest.cells import Cells
    from salmon_warehouse.ingest.input_specs import kinds
    from salmon_warehouse.ingest.raw_tables import text_batches
    from salmon_warehouse.ingest.reading import conventions
    from salmon_warehouse.ingest.reading.containers import members
    from salmon_warehouse.ingest.reading.layout import ReadError
    from salmon_warehouse.study.base import FileOptions
    from salmon_warehouse.study.file import parse_study

FOLDER = Path(tempfile.mkdtemp())
TABLES = [
    ("escapement", {}, "River,Spawners,,\n,2001,2002,2003\nMill,1,2,3\n"),
    ("escapement", {"where": {"run": {"not": "x"}}}, "Title\nyear;run;A;B\n2001;y;1,5;2\n"),
    ("effort", {"constants": {"sector": "troll"}}, "Year,Port,May,June\n2001,SF,1,-\n"),
    ("histories", {}, "id,ch,freq\n1,0110,2\n2,1100,1\n"),
    ("histories", {}, "/* a */ 0110 2;\n1100 -1;\n"),
    (
        "spawner_recruit",
        {"columns": {"recruits": ["a", "b"]}},
        'year\tspawners\ta\tb\n2001\t"1"\t2\t3\n',
    ),
    ("recoveries", {}, "tag_code,recovery_date,fishery,estimated_number\n060001,20030908,10,2.5\n"),
]
READERS = (
    "select read_date($1, 'day_first'), read_date($1, 'month_first'), read_year($1), read_month($1), "
    "read_integer($1, ','), read_count($1, '.'), read_tag_code($1), read_mark($1, '.'), read_code($1)"
)
CONNECTION = connect(":memory:", threads=1)
create_sql_functions(CONNECTION)


def table(data):
    name, keys, _ = TABLES[data[0] % len(TABLES)] if data else TABLES[0]
    kind, options = kinds()[name], FileOptions(path="file", **keys)
    (FOLDER / "file").write_bytes(data[1:])
    try:
        for member in members(FOLDER / "file", FOLDER):
            found = loader._table_in(member, kind, options)
            reader = Cells(found.header, options)
            rows = sum(len(batch) for _, batch in text_batches(kind, found, reader, 1, []))
            list(reader.remarks(rows))
    except ReadError:
        pass


def values(data):
    cells = data.decode(errors="replace").split("|")
    samples = [conventions.Sample("column", cell, 2) for cell in cells]
    with suppress(ReadError):
        conventions.decimal_mark(samples, ",")
        conventions.date_order(samples)
    for cell in cells[:2]:
        notations._european(cell), notations._gilbert_rich(cell)
    CONNECTION.execute(
        READERS.replace("$1", "text") + " from unnest(?) as cells(text)", [cells]
    ).fetchall()


def study(data):
    (FOLDER / "study.yml").write_bytes(data)
    with suppress(InputError):
        list(parse_study(FOLDER, lambda _: {}).study.settings())


SEEDS = {
    "table": [bytes([number]) + text.encode() for number, (_, _, text) in enumerate(TABLES)],
    "values": [
        b"1,234.5|9/8/2003|8-Sep-03|20030908|1e5|[2009]*|060001*1|1.3|42|Nov 1974 - Apr 1975"
    ],
    "study": [
        (PACKAGE / "demo" / "study.yml").read_bytes(),
        b"format: 2\nscale_ages: {a: {reads: {path: x, where: {b: {not: [1, null]}}, columns: {c: [d]}}}}\n",
    ],
}

if __name__ == "__main__":
    target, corpus = sys.argv[1], FOLDER / "corpus"
    corpus.mkdir()
    for number, seed in enumerate(SEEDS[target]):
        (corpus / str(number)).write_bytes(seed)
    atheris.Setup([sys.argv[0], str(corpus), "-timeout=20", *sys.argv[2:]], globals()[target])
    atheris.Fuzz()
