"""Length at age and month, fitted to each stock's own landed fish, with draws of the fit's error."""

import pyarrow as pa

from salmon_methods.numerics import DataError
from salmon_methods.sizes.size_table import LengthCount, fit_size_table, shortfall
from salmon_tables.records import as_records, as_row
from salmon_tables.relations import Dbt, Session, Table, grouped, rows
from salmon_tables.sizes import FITS


def model(dbt: Dbt, session: Session) -> Table:
    lengths = grouped(dbt.ref("int_sizes__lengths"), "input_id")
    stocks = dbt.ref("stg_study__stocks").filter("fits_sizes").select("stock, size_input_id")
    (run,) = rows(dbt.ref("stg_study__run"))
    records = []
    errors = []
    for stock in rows(stocks):
        own = as_records(LengthCount, lengths[stock["size_input_id"]])
        if fits := fit_size_table(own, run["seed"]):
            records += [as_row(fit) | {"input_id": stock["size_input_id"]} for fit in fits]
        else:
            errors.append(
                f"stock {stock['stock']}: `fit_sizes` {shortfall(own)}. "
                "Give `size_at_age`, or set `nonlanded_mortality: false`."
            )
    if errors:
        raise DataError("\n".join(dict.fromkeys(errors)))
    return pa.Table.from_pylist(records, FITS)
